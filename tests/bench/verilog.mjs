// The engine and the netlist simulator against Verilator, and the time that students' Verilog takes to run and mark.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { medianBy, ROOT } from "./support.mjs";
import { bestBuild } from "./verilator.mjs";
import { saturated } from "./workloads.mjs";

const FOLDER = join(ROOT, "node_modules/.cache/verilog-bench");
const ROUNDS = 40;
const REPEATS = 3;
const FRAME_CLOCKS = 800 * 525;
const CLASS_SIZE = 200;

function peer(sources, top, clocks, from) {
  const run = bestBuild(
    FOLDER,
    top,
    ["--prefix", "Vtop", "--top-module", top, ...sources, "sum.cpp"],
    [clocks, from].map(String),
  );
  return () => {
    const { rate, printed } = run();
    return { rate, sum: Number(printed.split(" ")[1]) };
  };
}

function timed(work) {
  const before = process.cpuUsage();
  const { clocks, sum } = work();
  const { user, system } = process.cpuUsage(before);
  return { rate: (1e6 * clocks) / (user + system), sum };
}

/** The sides take turns, and must have shown the same pixels. */
function against(name, ours, theirs, least) {
  // Verilator's time leaves out its compiler's, so ours leaves out a first run in which V8 compiles.
  ours();
  const rounds = Array.from({ length: REPEATS }, () => [timed(ours), theirs()]);
  for (const [a, b] of rounds)
    assert.ok(a.sum > 0 && a.sum === b.sum, `${name}: sums of ${a.sum} and ${b.sum}`);
  const [a, b] = medianBy(rounds, ([first, second]) => first.rate / second.rate);
  const unit = `x Verilator (${(a.rate / 1e6).toFixed(1)} and ${(b.rate / 1e6).toFixed(1)} million clocks/s)`;
  return { name, ours: a.rate / b.rate, unit, least };
}

async function speeds(load, isSmall) {
  const [{ Display }, { compileScene }, { elaborate }, { Simulator }] = await Promise.all(
    [
      "hardware/display.js",
      "src/scene/compile.js",
      "src/verilog/elaborate.js",
      "src/verilog/simulator.js",
    ].map(load),
  );
  const sceneOf = (rounds) => compileScene(saturated("640x480@60", rounds), { limits: { writes: 1e9 } });
  // Verilator's time leaves out reading its list of writes, so ours leaves out reading the scene.
  const scene = sceneOf(ROUNDS);
  const finished = ({ config, limits, start }, onWrite) => {
    const display = new Display(config, start(), { limits, onWrite });
    display.finish();
    display.flushLog();
    return display;
  };
  const engine = () => {
    const display = finished(scene);
    return {
      clocks: display.summary().clocks,
      sum: display.frameBuffer.pages[0].reduce((sum, value) => sum + value, 0),
    };
  };
  const netlist = async (names, top, clocks, from) => {
    const files = names.map((name) => ({ name, text: readFileSync(join(FOLDER, name), "utf8") }));
    const design = await elaborate(files, { top, timeLimitMs: 120_000 });
    const simulator = new Simulator(design, { clock: "clk", watch: ["pixel"] });
    const blank = simulator.save();
    return () => {
      simulator.restore(blank);
      const { changes } = simulator;
      let sum = 0;
      while (simulator.clock < clocks) {
        simulator.run(Math.min(100_000, clocks - simulator.clock));
        // A change at the edge of clock k is what clock k + 1 shows.
        for (let row = 0; simulator.clock > from && row < changes.length; row++) {
          const start = Math.max(from, changes.times[row] + Math.min(row, 1));
          const end = row + 1 < changes.length ? changes.times[row + 1] + 1 : simulator.clock;
          if (end > start) sum += changes.levels[row] * (end - start);
        }
      }
      return { clocks, sum };
    };
  };

  if (isSmall) {
    const ours = await netlist(["small.v"], "display", 5e7, 0);
    return [against("Netlist simulator, minimal display", ours, peer(["small.v"], "display", 5e7, 0), 0.5)];
  }
  const writes = [];
  finished(sceneOf(1), ({ x, y, value }) => writes.push(((x << 18) | (y << 8) | value).toString(16)));
  // Verilator drops a last line that has no end.
  writeFileSync(join(FOLDER, "writes.hex"), `${writes.join("\n")}\n`);
  writeFileSync(join(FOLDER, "sizes.vh"), `\`define WRITES ${writes.length}\n\`define ROUNDS ${ROUNDS}\n`);
  const { clocks } = engine();
  const from = clocks - FRAME_CLOCKS;
  const rtl = "writes.v display.v queue.v bus.v arbiter.v frame_buffer.v scan_controller.v".split(" ");
  const ours = await netlist([...rtl, "sizes.vh", "commands.vh", "writes.hex"], "writes", clocks, from);
  const theirs = peer(rtl, "writes", clocks, from);
  return [
    against("The engine, on the Verilog display's writes", engine, theirs, 2),
    against("Netlist simulator, the Verilog display", ours, theirs, 0.5),
  ];
}

function labs(dist) {
  const reference = readFileSync(join(ROOT, "tests/labs/solutions/engine-line/reference.sv"), "utf8");
  const secondsFor = (...args) => {
    const started = performance.now();
    const { stdout } = spawnSync(process.execPath, [join(dist, "src/cli/main.js"), ...args], {
      cwd: FOLDER,
      encoding: "utf8",
    });
    return [(performance.now() - started) / 1000, stdout];
  };
  const changes = [
    ["", ""],
    ["left <= major;", "left <= major + 1;"],
    ["[11:0] error", "[7:0] error"],
    ["left == 0", "0"],
    ["endmodule", ""],
  ];
  mkdirSync(join(FOLDER, "class"));
  // Each has a name of its own in it, so that no result of Yosys's can be used twice.
  for (let at = 0; at < CLASS_SIZE; at++) {
    const text = reference.replace(...changes[at % changes.length]).replaceAll("steep", `steep${at}`);
    writeFileSync(join(FOLDER, `class/${at}.sv`), text);
  }
  const [cold, summary] = secondsFor("run", "class/0.sv", "--input", "20 10 30 18", "--json");
  assert.equal(JSON.parse(summary).writes, 11);
  const [one, mark] = secondsFor("grade", "engine-line", "class/0.sv", "--csv", "-");
  assert.match(mark, /0\.sv,10,/);
  const [all, marks] = secondsFor("grade", "engine-line", "class", "--csv", "-", "--jobs", "2");
  assert.deepEqual(
    [/^\d+\.sv,/gm, /^\d+\.sv,10,/gm].map((row) => marks.match(row).length),
    [CLASS_SIZE, CLASS_SIZE / changes.length],
  );
  return [
    { name: "Running one engine, from cold", ours: cold, unit: "s", most: 4 },
    { name: "Marking one engine, from cold", ours: one, unit: "s", most: 4 },
    { name: "200 engines, a fifth of them endless", ours: all, unit: "s", most: 120 },
  ];
}

export async function measure(dist, wanted = ["labs", "display", "small"]) {
  rmSync(FOLDER, { recursive: true, force: true });
  cpSync(join(ROOT, "tests/bench/verilator"), FOLDER, { recursive: true });
  cpSync(join(FOLDER, "display.v"), join(FOLDER, "small.v"));
  for (const name of readdirSync(join(ROOT, "hardware/rtl")))
    cpSync(join(ROOT, "hardware/rtl", name), join(FOLDER, name));
  const load = (path) => import(pathToFileURL(join(dist, path)).href);
  const hasVerilator = spawnSync("verilator", ["--version"]).status === 0;
  const missing = [{ name: "Verilator is not installed", ours: 0, unit: "x Verilator", least: 2 }];
  const rows = [];
  for (const part of wanted) {
    rows.push(
      ...(part === "labs" ? labs(dist) : hasVerilator ? await speeds(load, part === "small") : missing),
    );
  }
  return rows;
}
