// One timed run of the engine, in a process of its own so that peak memory is its own.
//   node engine.mjs DIST WORKLOAD MODE SIZE [javascript]
import { pathToFileURL } from "node:url";
import { animated, fills, idle, saturated } from "./workloads.mjs";

const [dist, workload, mode, size, language] = process.argv.slice(2);
const load = (path) => import(pathToFileURL(`${dist}/${path}`).href);
const { Display } = await load("hardware/display.js");
const { compileScene } = await load("src/scene/compile.js");

const compiled = compileScene({ animated, fills, idle, saturated }[workload](mode, Number(size)), {
  limits: { writes: 1e9, steps: 1e10 },
});
const began = performance.now();
const display = new Display(compiled.config, compiled.start(), {
  limits: compiled.limits,
  webAssembly: language !== "javascript",
});
if (workload === "idle") {
  // A scan line a call: asked for everything at once, the engine would only multiply.
  const { horizontal, vertical } = compiled.config.mode;
  for (let line = 0; line < size * vertical.total; line++) display.step(horizontal.total);
} else display.finish();
const { clocks, frames, writes, bus } = display.summary();
const seconds = (performance.now() - began) / 1000;
if (display.failure) throw new Error(display.failure.message);

console.log(
  JSON.stringify({
    seconds,
    clocks,
    frames,
    writes,
    clocksPerSecond: clocks / seconds,
    realTime: clocks / seconds / compiled.config.mode.pixelClockHz,
    busBusy: 1 - bus.idle / clocks,
    megabytes: process.resourceUsage().maxRSS / 1024,
  }),
);
