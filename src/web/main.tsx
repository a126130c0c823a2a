import "./style/tokens.css";
import "./style/base.css";
import "./style/layout.css";
import "./style/instrument.css";
import { render } from "preact";
import { saveEdits, startSession } from "./session/document.ts";
import { followAddresses } from "./shell/address.ts";
import { App } from "./shell/app.tsx";
import { acceptDrops } from "./shell/files.ts";
import { listenToShortcuts } from "./shell/shortcuts.tsx";

startSession();
void followAddresses();
render(<App />, document.getElementById("root") as HTMLElement);
listenToShortcuts();
acceptDrops();
addEventListener("pagehide", saveEdits);
