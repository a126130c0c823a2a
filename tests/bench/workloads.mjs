// Scenes for the benchmark, made from a fixed seed.

/** Lines between random points: all octants, and no pattern for a cache or a branch predictor to learn. */
function randomLines(width, height, count, colors = 255) {
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  };
  const point = () => `${below(width)} ${below(height)}`;
  return Array.from({ length: count }, (_, n) => `color ${255 - (n % colors)}\nline ${point()} ${point()}`);
}

const header = (mode) => [`mode ${mode}`, "cost free"];
const sizeOf = (mode) => mode.split(/[x@]/).map(Number);

/** `rounds` times 1,000 lines, with nothing to slow the processor but the bus. */
export function saturated(mode, rounds, colors) {
  const [width, height] = sizeOf(mode);
  return [...header(mode), `repeat ${rounds}`, ...randomLines(width, height, 1000, colors), "end"].join("\n");
}

/** The same in one colour, so that few writes leave an afterglow to keep track of. */
export const oneColor = (mode, rounds) => saturated(mode, rounds, 1);

/** A picture that changes in every frame, so that no frame can be passed over. */
export function animated(mode, frames) {
  const [width, height] = sizeOf(mode);
  const lines = randomLines(width, height, 4);
  return [...header(mode), "op xor", `repeat ${frames}`, ...lines, "wait vblank", "end"].join("\n");
}

/** One small picture, and then nothing on the bus. */
export const idle = (mode) => [...header(mode), "line 0 0 99 99"].join("\n");
