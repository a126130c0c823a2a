// How long the command line takes to end or refuse a scene that would run for far too long, start-up included.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

const VGA = "mode 640x480@60\n";
const FLOODS = "color 1\nflood 1 1\ncolor 2\nflood 1 1";
const endless = (body, times = 1_000_000) => `repeat ${times}\n${body}\nend\n`;

const SCENES = {
  "An endless flood fill": endless("flood 1 1"),
  "The same at 640x480, in two colours": VGA + endless(FLOODS),
  "The same at 1920x1080": `mode 1920x1080@60\n${endless(FLOODS)}`,
  "Hidden arcs without end, moving": endless("move 1 0\narc 0 9000 5000 0 90"),
  "Hidden Bezier curves without end, moving": endless(
    `move 1 0\n${endless("bezier 0 900 5000 9000 -5000 8000 100 700", 40)}`,
  ),
  "repeat 40000000 of swap": endless("swap", 40_000_000),
  "The same at 640x480, with two buffers": `${VGA}buffers 2\n${endless("swap", 40_000_000)}`,
};

export async function measure(dist) {
  return Object.entries(SCENES).map(([name, input]) => {
    const started = performance.now();
    const command = [join(dist, "src/cli/main.js"), "run", "-"];
    const { status, stderr } = spawnSync(process.execPath, command, { input, encoding: "utf8" });
    if (status !== 2 || !/limit of .* --max-/.test(stderr))
      throw new Error(`${name} was not stopped at a limit: ${stderr}`);
    return { name, ours: (performance.now() - started) / 1000, unit: "s" };
  });
}
