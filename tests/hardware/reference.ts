// The timing rules of docs/hardware.md, by brute force. It shares no code with the engine.

const COMBINE = {
  replace: (_, value) => value,
  xor: (old, value) => old ^ value,
  or: (old, value) => old | value,
  and: (old, value) => old & value,
};

const span = (from, length) => Array.from({ length: Math.max(0, length) }, (_, offset) => from + offset);

export function reference(config, script) {
  const { mode, depth, wordPixels: P, readClocks: R, writeClocks: W, arbiter } = config;
  const { width, height, frameClocks } = mode;
  const column = (clock) => clock % mode.horizontal.total;
  const line = (clock) => Math.floor((clock % frameClocks) / mode.horizontal.total);
  const visible = (clock) => column(clock) < width && line(clock) < height;
  const stride = arbiter === "dual-port" ? width : P;
  const isFetch = (clock) => clock >= 0 && visible(clock) && column(clock) % stride === 0;

  const accesses = [];
  const accessAt = (clock) => accesses.find(({ granted, stored }) => granted <= clock && clock < stored);
  const fetchesFrom = (from, length) =>
    span(from, length).some((clock) => isFetch(clock) && !accessAt(clock));
  function allowed(start, length) {
    if (arbiter === "processor-first") return !fetchesFrom(start - R + 1, R - 1);
    if (fetchesFrom(start - R + 1, R - 1 + length)) return false;
    if (arbiter === "blanking") return !span(start, length).some(visible);
    return arbiter !== "vblank" || span(start, length).every((clock) => line(clock) >= height);
  }

  const pages = [0, 1].map(() => new Array(width * height).fill(0));
  const flips = [];
  const answers = [];
  const processor = { computing: 0, stalled: 0, issuing: 0, reading: 0, waiting: 0 };
  let t = 0;
  let compute = 0;
  let clipped = 0;
  let picture = 0;
  const lastStored = () => accesses.at(-1)?.stored ?? 0;
  function waitLine(wanted) {
    do t++;
    while (column(t) !== 0 || line(t) !== wanted);
  }

  for (const item of script) {
    if (!item.op) {
      const before = t;
      if ("wait" in item) t += item.wait;
      else if ("waitLine" in item) waitLine(item.waitLine);
      else {
        t = Math.max(t, lastStored());
        if (item.swap !== "now") waitLine(height);
        if (config.buffers === 2) flips.push(t);
      }
      processor.waiting += t - before;
      picture++;
      continue;
    }
    const { x, y, op } = item;
    compute += item.compute;
    if (x < 0 || x >= width || y < 0 || y >= height) {
      if (op === "read") answers.push(0);
      else clipped++;
      continue;
    }
    const page = config.buffers === 2 ? 1 - (flips.length % 2) : 0;
    const old = pages[page][y * width + x];
    const value = op === "read" ? old : item.value % 2 ** depth;
    const length = op === "read" ? R : op !== "replace" || (depth < 8 && P > 1) ? R + W : W;
    const computed = t + compute;
    const issued = Math.max(computed, accesses.at(-config.queueLength)?.stored ?? 0);
    const started = Math.max(issued + 1, lastStored());
    let granted = started + config.addressClocks;
    while (!allowed(granted, length)) granted++;
    const stored = granted + length;
    const result = op === "read" ? old : COMBINE[op](old, value) >>> 0;
    pages[page][y * width + x] = result;
    accesses.push({
      op,
      x,
      y,
      page,
      value,
      result,
      picture,
      compute,
      computed,
      issued,
      started,
      granted,
      stored,
    });
    processor.computing += compute;
    processor.stalled += issued - computed;
    processor.issuing++;
    t = issued + 1;
    compute = 0;
    if (op === "read") {
      answers.push(old);
      processor.reading += stored - t;
      t = stored;
    }
  }

  const clocks = (Math.ceil(Math.max(t, lastStored()) / frameClocks) + 1) * frameClocks;
  const writes = accesses.filter(({ op }) => op !== "read");
  for (const [n, write] of writes.entries()) Object.assign(write, { n, fetched: null, shown: null });
  const video = new Array(clocks).fill(0);
  const fetching = new Array(clocks).fill(false);
  const partial = new Set();
  let lostFetches = 0;
  for (const clock of span(0, clocks).filter(isFetch)) {
    const thief = accessAt(clock);
    if (thief) lostFetches++;
    else fetching.fill(true, clock, clock + R);
    const front = flips.filter((flip) => flip <= clock).length % 2;
    if (clock % frameClocks > 0) {
      const frameStart = clock - (clock % frameClocks);
      if (flips.some((flip) => flip > frameStart && flip <= clock)) partial.add(frameStart);
    }
    for (let x = column(clock), at = clock; x < Math.min(width, column(clock) + stride); x++, at++) {
      const seen = writes.findLast(
        (write) => write.x === x && write.y === line(clock) && write.page === front && write.stored <= clock,
      );
      video[at] = thief ? thief.value : (seen?.result ?? 0);
      if (seen && !thief && seen.shown === null) Object.assign(seen, { fetched: clock, shown: at });
    }
  }
  for (let start = 0; start < clocks && config.buffers === 1; start += frameClocks) {
    const inTime = ({ x, y, stored }) => stored <= start + y * mode.horizontal.total + x - (x % stride);
    const late = new Set(writes.filter((write) => !inTime(write)).map((write) => write.picture));
    if (writes.some((write) => inTime(write) && late.has(write.picture))) partial.add(start);
  }

  function busState(clock) {
    const access = accesses.find(({ started, stored }) => started <= clock && clock < stored);
    if (!access) return "idle";
    if (clock >= access.granted) return "transfer";
    return clock < access.started + config.addressClocks ? "address" : "waiting";
  }
  function memoryState(clock) {
    const access = accessAt(clock);
    if (!access) return fetching[clock] ? "fetching" : "idle";
    return access.op === "read" || clock < access.stored - W ? "reading" : "writing";
  }
  function phase(position, active, { front, sync }) {
    if (position < active) return "active";
    if (position < active + front) return "frontPorch";
    return position < active + front + sync ? "sync" : "backPorch";
  }
  const states = (clock) => ({
    bus: busState(clock),
    frameBuffer: memoryState(clock),
    horizontal: phase(column(clock), width, mode.horizontal),
    vertical: phase(line(clock), height, mode.vertical),
  });

  const partialFrames = partial.size;
  return { clocks, writes, answers, pages, video, states, processor, clipped, lostFetches, partialFrames };
}
