import { describe, expect, test } from "vitest";
import { paint } from "../../hardware/colour/picture.ts";
import { LatencyHistogram } from "../../hardware/counters/latency.ts";
import { Display } from "../../hardware/display.ts";
import { resolveSettings } from "../../hardware/settings/settings.ts";
import { Arena } from "../../hardware/storage/arena.ts";
import { finished, machine, pixel } from "./support.ts";

const workedExample = [pixel(5, 0), pixel(6, 0)];

function trail(display, clocks, read) {
  return Array.from({ length: clocks }, (_, clock) => {
    display.runTo(clock);
    return read(display.signals());
  }).join("");
}

describe("pins", () => {
  test.each([
    ["request", "001101110"],
    ["grant", "001100110"],
    ["acknowledge", "000100010"],
    ["queued", "122211110"],
  ])("the worked example's %s", (name, expected) => {
    const { display } = machine({}, workedExample);
    expect(trail(display, 9, (signals) => signals[name])).toBe(expected);
  });

  test("the bus carries the word's address, on the hidden page", () => {
    const { display } = machine({ mode: "10x3", buffers: "2" }, [pixel(9, 1, 77)]);
    display.runTo(1);
    // Three words a row, three rows a page.
    expect(display.signals()).toMatchObject({ address: 9 + 3 + 2, data: 77 });
    expect(display.pixel(9, 1, 1)).toMatchObject({ address: 14, lane: 1 });
  });

  test("syncs follow their polarity", () => {
    const settings = { mode: "m 1 2 3 5 6 1 1 2 3 +hsync", read: "1" };
    const pins = (name) => trail(machine(settings, []).display, 18, (signals) => signals[name]);
    expect(pins("hsync")).toBe("000110".repeat(3));
    expect(pins("vsync")).toBe("111111000000111111");
    expect(pins("de")).toBe("110000000000000000");
  });
});

describe("phosphor", () => {
  function light(display, view) {
    const rgba = new Uint8Array(32 * 24 * 4);
    paint(display, rgba, { view });
    return [...rgba.subarray(6 * 4, 7 * 4)];
  }

  test("a stored pixel is dark until the beam arrives, then decays to 10% in its time", () => {
    const { display } = machine({ phosphor: "100", depth: "32" }, [pixel(5, 0), pixel(6, 0, 0xc86400)]);
    display.runTo(1125);
    expect(display.pixel(6, 0)).toMatchObject({ stored: 8, shown: null, brightness: 0, age: 1119 });
    expect([light(display, "memory"), light(display, "steady")]).toEqual([
      [200, 100, 0, 255],
      [0, 0, 0, 255],
    ]);
    display.step();
    expect(display.pixel(6, 0)).toMatchObject({ shown: 1126, latency: 1125, state: "excited", age: 0 });
    expect(light(display, "phosphor")).toEqual([200, 100, 0, 255]);
    display.step(100);
    // A tenth of the light is 0.1^(1 / 2.2) = 0.351 of the signal.
    expect(light(display, "phosphor")).toEqual([70, 35, 0, 255]);
    expect(light(display, "steady")).toEqual([200, 100, 0, 255]);
  });

  test("chosen pixels are painted by their own age", () => {
    const { display } = machine({ phosphor: "40", depth: "32" }, [pixel(9, 2, 200), pixel(9, 3, 200)]);
    display.runTo(3 * 40 + 9);
    const rgba = new Uint8Array(12);
    paint(display, rgba, { view: "phosphor", only: Int32Array.of(3 * 32 + 9, 0, 2 * 32 + 9) });
    expect([rgba[2], rgba[6], rgba[10]]).toEqual([200, 0, 70]);
  });

  const dimmed = (...values) => values.flatMap((value) => [pixel(6, 1, value), { waitLine: 24 }]);

  test("an erased pixel glows on, even through a dimmer value", () => {
    const { display } = machine({ phosphor: "2240" }, dimmed(255, 1, 0));
    display.runTo(46 + 2240);
    expect(display.pixel(6, 1)).toMatchObject({ shownValue: 0, state: "glowing" });
    expect(display.pixel(6, 1).brightness).toBeCloseTo(0.1, 9);
  });

  test("an LCD holds its value, and drops it at once", () => {
    const { display } = machine({ phosphor: "lcd" }, dimmed(255, 0));
    display.runTo(46 + 1119);
    expect(display.pixel(6, 1).brightness).toBe(1);
    display.step();
    expect(display.pixel(6, 1)).toMatchObject({ brightness: 0, state: "dark" });
  });
});

describe("runs", () => {
  test("a blend is a read-modify-write", () => {
    const blend = { ...pixel(0, 0, 200, "blend"), alpha: 51 };
    const { display, log } = finished({ arbiter: "dual-port" }, [pixel(0, 0, 100), blend]);
    expect(display.pixel(0, 0).value).toBe(120);
    expect(log[1]).toMatchObject({ op: "blend", value: 200, granted: 5, stored: 9 });
  });

  test("clocks stay exact far beyond 2^32", () => {
    const start = 1120 * 4_000_000_000;
    const { display, log } = finished({}, [{ wait: start }, ...workedExample]);
    expect(log.map(({ granted, shown }) => [granted - start, shown - start])).toEqual([
      [2, 5],
      [6, 1126],
    ]);
    expect(display.summary()).toMatchObject({ clocks: start + 2240, fetches: 8 * 24 * 4_000_000_002 });
    expect(display.summary().vertical.sync).toBe(80 * 4_000_000_002);
  });

  test("the log stays in order when thousands of writes wait for a swap", () => {
    const fill = Array.from({ length: 3000 }, (_, n) => pixel(n % 64, Math.floor(n / 64)));
    const { log } = finished({ mode: "64x48", buffers: "2" }, [...fill, { swap: "vblank" }]);
    const frameStart = log[0].shown;
    expect(frameStart % (72 * 52)).toBe(0);
    expect(log.map(({ n, shown }) => [n, shown])).toEqual(
      fill.map(({ x, y }, n) => [n, frameStart + 72 * y + x]),
    );
  });

  test("a watch logs one pixel", () => {
    const script = [pixel(1, 9), pixel(2, 9), pixel(1, 9)];
    const { log } = finished({}, script, { watch: { x: 1, y: 9 } });
    expect(log.map(({ n, shown }) => [n, shown])).toEqual([
      [0, null],
      [2, 361],
    ]);
  });

  test.each([
    [
      { arbiter: "vblank", write: "159" },
      pixel(1, 1, 1, "xor"),
      /read-modify-write of 161 clocks could never/,
    ],
    [{}, { waitLine: 28 }, /no line 28.*0 to 27/],
    [{}, { wait: 1e300 }, /limit of 10,000,000,000,000 clocks/],
  ])("with %j, %j stops the program and keeps what it drew", (settings, command, message) => {
    const { display, log } = finished(settings, [pixel(0, 0), command, pixel(2, 2)]);
    expect(display.failure).toEqual({ line: 2, message: expect.stringMatching(message) });
    expect(log).toMatchObject([{ x: 0, shown: 1120 }]);
  });

  test("a run whose arithmetic outlasts exact clocks says so", () => {
    const { display } = finished({}, [pixel(0, 0), pixel(1, 0, 1, "replace", 2 ** 53)]);
    expect([display.writes, display.failure.message]).toEqual([
      1,
      expect.stringMatching(/cannot be counted exactly/),
    ]);
  });

  test("the limit on writes is exact", () => {
    expect(finished({}, workedExample, { limits: { writes: 2 } }).display.failure).toBeUndefined();
    const { display, log } = finished({}, workedExample, { limits: { writes: 1 } });
    expect(display.failure.message).toMatch(/limit of 1 writes.*--max-writes/);
    expect(log).toHaveLength(1);
  });

  test("time stands still while a program is blocked", () => {
    const replies = [
      (out) => out.write(5, 0, 255, 0),
      "blocked",
      "blocked",
      (out) => out.write(6, 0, 255, 0),
    ];
    const program = {
      fill(commands) {
        const reply = replies.shift() ?? "done";
        return typeof reply === "string" ? reply : (reply(commands) ?? "ready");
      },
    };
    const display = new Display(resolveSettings(), program);
    expect([display.runTo(500), display.clock, display.finish(), display.clock]).toEqual([
      "blocked",
      0,
      "blocked",
      0,
    ]);
    display.finish();
    expect(display.pixel(6, 0)).toMatchObject({ issued: 1, granted: 6, stored: 8, shown: 1126 });
  });
});

test("percentiles of very many long latencies say how far they were rounded", () => {
  const histogram = new LatencyHistogram(10, new Arena());
  for (let n = 0; n < 400_000; n++) histogram.add(1001 + n);
  const exact = { count: 400_000, min: 1001, median: 201_000, p99: 397_000, max: 401_000 };
  expect(histogram.summary()).toEqual({ ...exact, resolution: 4 });
});
