// What the engine would manage if it sent one event a clock to a real XState actor.
import { pathToFileURL } from "node:url";
import { createActor } from "xstate";

const EVENTS = 300_000;

export async function eventsPerSecond(dist) {
  const { machines } = await import(pathToFileURL(`${dist}/src/index.js`).href);
  const actor = createActor(machines.bus).start();
  const cycle = ["TAKE", "REQUEST", "GRANT", "ACKNOWLEDGE"].map((type) => ({ type }));
  const began = performance.now();
  for (let sent = 0; sent < EVENTS; sent++) actor.send(cycle[sent % cycle.length]);
  return EVENTS / ((performance.now() - began) / 1000);
}
