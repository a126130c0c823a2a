import { page } from "../../session/index.ts";
import { Button } from "../../ui/index.ts";
import { BlockDiagram } from "./block-diagram.tsx";
import { MemoryView } from "./memory-view.tsx";
import { RegistersView } from "./registers-view.tsx";
import { RunCounters } from "./run-counters.tsx";
import { SettingsForm } from "./settings-form.tsx";
import { StateCharts } from "./state-charts.tsx";
import "./diagrams.css";
import "./hardware.css";

const VIEWS = {
  Blocks: BlockDiagram,
  States: StateCharts,
  Memory: MemoryView,
  Registers: RegistersView,
  Settings: SettingsForm,
  Counters: RunCounters,
};
type ViewName = keyof typeof VIEWS;
const NAMES = Object.keys(VIEWS) as ViewName[];
const { hardwareView } = page.navigation;

export default function HardwarePanel() {
  const open = NAMES.find((name) => name.toLowerCase() === hardwareView.value) ?? NAMES[0];
  const View = VIEWS[open];
  return (
    <div class="stack hardware">
      <nav class="segments tools" aria-label="Views of the hardware">
        {NAMES.map((name) => (
          <Button
            key={name}
            look="quiet"
            pressed={name === open}
            onClick={() => {
              hardwareView.value = name.toLowerCase();
            }}
          >
            {name}
          </Button>
        ))}
      </nav>
      <View />
    </div>
  );
}
