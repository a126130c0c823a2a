import fc from "fast-check";
import { expect, test } from "vitest";
import { History } from "../../hardware/engine/history.ts";
import { ARBITERS } from "../../hardware/parts/arbiter.ts";
import { reference } from "./reference.ts";
import {
  check,
  finished,
  isPossible,
  longScenarios,
  machine,
  pixelByPixel,
  pixels,
  readings,
  scenarios,
  wideScenarios,
} from "./support.ts";

const LOGGED = "n op page x y value compute computed issued started granted stored fetched shown".split(" ");
const logged = (write) => LOGGED.map((name) => write[name]).join();

test.each([
  ["short", 700, scenarios, 17],
  ["long", 25, longScenarios, 1000],
  ["wide", 25, wideScenarios, 17],
])("%s programs match a brute-force model: no write is lost or reordered", (_, runs, programs, batch) => {
  check(runs, programs, ({ settings, script }) => {
    const { display, log, program } = finished(settings, script, { batch });
    const model = reference(display.config, script);
    const { clocks, clipped, lostFetches, partialFrames, processor, writes } = model;
    expect(log.map(logged)).toEqual(writes.map(logged));
    expect(program.answers).toEqual(model.answers);
    expect(display.frameBuffer.pages.map((page) => [...page])).toEqual(
      model.pages.slice(0, display.config.buffers),
    );

    const latencies = writes.flatMap(({ shown, issued }) => (shown === null ? [] : [shown - issued]));
    latencies.sort((a, b) => a - b);
    const rank = (percent) => latencies[Math.ceil((latencies.length * percent) / 100) - 1];
    expect(display.summary()).toMatchObject({
      clocks,
      clipped,
      lostFetches,
      partialFrames,
      processor,
      writes: writes.length,
      drawClocks: writes.at(-1)?.stored ?? 0,
      overdraw: writes.length - new Set(writes.map(({ x, y, page }) => `${x},${y},${page}`)).size,
      latency:
        latencies.length > 0 ? { min: latencies[0], median: rank(50), p99: rank(99), max: rank(100) } : null,
    });

    for (const write of writes) {
      const same = writes.filter(({ x, y, page }) => x === write.x && y === write.y && page === write.page);
      const { issued, granted, stored, shown, result } = same.at(-1);
      expect(display.pixel(write.x, write.y, write.page)).toMatchObject({
        value: result,
        timesWritten: same.length,
        issued,
        granted,
        stored,
        shown,
        address: write.address,
        timesRefreshed: clocks / display.config.mode.frameClocks,
      });
    }
  });
});

test("the video and every part's state match the model at each clock, and state clocks add up", () => {
  check(200, scenarios, ({ settings, script }) => {
    const { display } = machine(settings, script);
    const model = reference(display.config, script);
    const tally = { processor: {}, bus: {}, frameBuffer: {}, horizontal: {}, vertical: {} };
    const seen = [];
    const expected = [];
    for (let clock = 0; clock < model.clocks; clock++) {
      display.runTo(clock);
      const { pixel, de, states } = display.signals();
      const rgb = de ? display.colours.rgb(pixel) : 0;
      seen.push(
        `${clock} ${pixel} ${rgb} ${[states.bus, states.frameBuffer, states.horizontal, states.vertical]}`,
      );
      expected.push(
        `${clock} ${model.video[clock]} ${model.colourAt(clock, display.palette)} ${Object.values(model.states(clock))}`,
      );
      for (const [part, state] of Object.entries(states)) tally[part][state] = (tally[part][state] ?? 0) + 1;
    }
    expect(seen).toEqual(expected);

    const inOneGo = finished(settings, script).display.summary();
    expect(inOneGo).toMatchObject(tally);
    for (const part of Object.keys(tally)) {
      expect(Object.values(inOneGo[part]).reduce((sum, clocks) => sum + clocks)).toBe(model.clocks);
    }
  });
});

const snapshot = ({ display, log }) =>
  JSON.stringify([readings(display), pixels(display), display.endClock, log]);

test("a run sliced anywhere reaches the same state", () => {
  const slices = fc.array(fc.oneof(fc.nat(3), fc.nat(40), fc.nat(600)), { minLength: 2, maxLength: 25 });
  check(400, scenarios, slices, ({ settings, script }, lengths) => {
    const sliced = machine(settings, script);
    for (const length of lengths) sliced.display.step(length);
    const whole = machine(settings, script);
    whole.display.runTo(sliced.display.clock);
    expect(snapshot(sliced)).toBe(snapshot(whole));
  });
});

test.each([
  ["short", 300, scenarios],
  ["long", 10, longScenarios],
  ["wide", 100, wideScenarios],
])(
  "in %s programs, the shorter way that the engine takes with no log changes nothing, nor does WebAssembly",
  (_, runs, programs) => {
    const ways = [{}, { onWrite: undefined }, { onWrite: undefined, webAssembly: true }];
    check(
      runs,
      programs,
      fc.integer({ min: 1, max: 90 }),
      fc.constantFrom("40", "900", "lcd"),
      ({ settings, script }, slice, phosphor) => {
        const all = ways.map((options) => machine({ phosphor, ...settings }, script, options).display);
        for (let clock = slice, ended = false; !ended; clock += slice + (clock >> 1)) {
          const [logged, ...others] = all.map((display) => display.runTo(clock) && snapshot({ display }));
          expect(others).toEqual([logged, logged]);
          ended = clock >= (all[0].endClock ?? Infinity);
        }
      },
    );
  },
);

test("how a program batches its commands changes nothing", () => {
  check(100, scenarios, ({ settings, script }) => {
    expect(snapshot(finished(settings, script, { batch: 1 }))).toBe(
      snapshot(finished(settings, script, { batch: 100 })),
    );
  });
});

test("the final memory is the same under every arbiter", () => {
  check(100, scenarios, ({ settings, script }) => {
    const variants = ARBITERS.map(({ name }) => ({ ...settings, arbiter: name }));
    fc.pre(variants.every(isPossible));
    const memories = variants.map((variant) => finished(variant, script).display.frameBuffer.pages.join("|"));
    expect(new Set(memories).size).toBe(1);
  });
});

test("going from event to event stops at every store", () => {
  check(100, scenarios, ({ settings, script }) => {
    const { display } = machine(settings, script);
    const stores = [];
    while (display.nextEventClock < Number.POSITIVE_INFINITY) {
      display.runTo(display.nextEventClock);
      if (display.writes > stores.length) stores.push(display.clock);
    }
    expect(stores).toEqual(reference(display.config, script).writes.map(({ stored }) => stored));
  });
});

test("a long run in many slices reaches the same state", () => {
  check(15, longScenarios, fc.integer({ min: 1, max: 700 }), ({ settings, script }, slice) => {
    const whole = finished(settings, script, { batch: 1000 });
    const sliced = machine(settings, script, { batch: 1000 });
    while (sliced.display.clock < whole.display.clock)
      sliced.display.runTo(sliced.display.clock + slice, true);
    sliced.display.flushLog();
    expect(snapshot(sliced)).toBe(snapshot(whole));
  });
});

test.each([
  ["short", 300, scenarios],
  ["long", 10, longScenarios],
])("in %s programs, a span equals its single pixels at any clock", (_, runs, programs) => {
  check(runs, programs, fc.integer({ min: 1, max: 200 }), ({ settings, script }, slice) => {
    // In one batch, so that both have counted the same arithmetic by any clock.
    const both = [script, pixelByPixel(script)].map((commands) =>
      machine(settings, commands, { batch: Infinity }),
    );
    for (
      let clock = slice;
      both[0].display.endClock === null || clock < both[0].display.endClock;
      clock += slice + (clock >> 2)
    ) {
      for (const { display } of both) display.runTo(clock);
      expect(snapshot(both[0])).toBe(snapshot(both[1]));
    }
  });
});

test("a run restored from any snapshot equals an unbroken one at every clock", () => {
  let restored = 0;
  check(100, scenarios, fc.nat(), ({ settings, script }, random) => {
    const history = new History(Infinity, 0);
    const recorded = finished(settings, script, { history, batch: 2 });
    const from = history.nearest(recorded.display.summary().drawClocks * (1 - (random % 97) / 97));
    if (!from) return;
    restored++;
    const unbroken = machine(settings, script, { batch: 2 });
    const resumed = machine(settings, script, { batch: 2, from });
    for (let clock = from.clock; clock <= recorded.display.clock; clock++) {
      const both = [resumed, unbroken].map(({ display }) => {
        display.runTo(clock);
        return JSON.stringify([
          readings(display),
          display.stays(),
          (clock - from.clock) % 97 === 0 && pixels(display),
        ]);
      });
      if (both[0] !== both[1]) expect(both[0]).toBe(both[1]);
    }
    expect(pixels(resumed.display)).toEqual(pixels(recorded.display));
    resumed.display.flushLog();
    expect(resumed.log).toEqual(recorded.log.slice(recorded.log.length - resumed.log.length));
  });
  expect(restored).toBeGreaterThan(50);
});

test("a stay lasts from its `since` until its `until`", () => {
  check(100, scenarios, ({ settings, script }) => {
    const { display } = machine(settings, script);
    const seen = [];
    for (display.runTo(0); display.clock < (display.endClock ?? Infinity); display.step())
      seen.push(display.stays());
    const wrong = seen.flatMap((stays, clock) =>
      Object.entries(stays).filter(([part, { state, since, until }]) => {
        const [before, after] = [seen[clock - 1]?.[part], seen[clock + 1]?.[part]];
        const began =
          since === null ||
          (since === clock
            ? !before || before.state !== state || before.since !== since
            : before.state === state && since < clock);
        const ends =
          until === null ||
          !after ||
          (until === clock + 1
            ? after.state !== state || after.since === until
            : after.state === state && until > clock);
        return !(began && ends);
      }),
    );
    expect(wrong).toEqual([]);
  });
});
