import { build } from "./build.ts";
import { findChromium } from "./chromium.mjs";

export default async () => {
  // Found once, so that test files running side by side do not each try to install one.
  process.env.RASTERLAB_CHROMIUM = await findChromium();
  build("site");
};
