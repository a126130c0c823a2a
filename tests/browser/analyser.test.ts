import { expect, test } from "vitest";
import { runCompiled } from "../../src/experiment/run.ts";
import { pixelsCsv } from "../../src/export/logs.ts";
import { vcdChunks } from "../../src/export/vcd.ts";
import { compileScene } from "../../src/scene/compile.ts";
import { button, clockOf, ready, sceneLink, screenshot, useSite } from "./harness.ts";
import { expectUsableByAll, saved, textOf } from "./panels-support.ts";

const site = useSite();
const SCENE = "pixel 5 0\npixel 6 0";
const measurement = (page) => page.getByLabel("From A to B");

/** Where a clock is on the page, at a share of the way down a lane. */
async function geometry(page) {
  const waves = page.locator('.waves[aria-busy="false"]');
  const [from, span] = (await waves.getAttribute("data-view")).split(" ").map(Number);
  await ready(page);
  const box = await waves.boundingBox();
  return async (lane, clock, down = 0.5) => {
    const row = await page.locator("li", { has: page.getByTestId(`lane-${lane}`) }).boundingBox();
    return [box.x + ((clock - from) * box.width) / span, row.y + down * row.height];
  };
}

/** A one-bit lane's level at each clock, read from the picture: the brighter of its two rails. */
async function levels(page, lane, clocks) {
  const at = await geometry(page);
  const { data, width, channels } = await screenshot(page);
  const light = ([x, y]) =>
    Math.max(...[-1, 0, 1].map((dy) => data[channels * (Math.round(y + dy) * width + Math.round(x))]));
  const read = async (clock) =>
    Number(light(await at(lane, clock + 0.5, 0.15)) > light(await at(lane, clock + 0.5, 0.82)));
  return (await Promise.all(clocks.map(read))).join("");
}

test("draws the worked example, and measures it by pointer and by keyboard", async () => {
  const page = await site.open(sceneLink(SCENE, { tab: "analyser", clock: 0 }));
  await button(page, "Show a line").click();
  const first = [0, 1, 2, 3, 4, 5, 6, 7, 8];
  expect(await levels(page, "request", first)).toBe("001101110");
  expect(await levels(page, "grant", first)).toBe("001100110");
  expect(await levels(page, "hsync", [32, 33, 34, 35, 36, 37, 38, 39])).toBe("11000011");

  // Each click is nearer to another whole clock than to the edge.
  const at = await geometry(page);
  await page.mouse.click(...(await at("hsync", 33.3)));
  await page.mouse.click(...(await at("hsync", 38.7)));
  await textOf(measurement(page)).toBe("4 clocks = 59.5 µs (16.8 kHz)");
  await page.mouse.move(...(await at("hsync", 34)));
  await page.mouse.down();
  await page.mouse.move(...(await at("de", 31.4)), { steps: 3 });
  await page.mouse.up();
  await textOf(measurement(page)).toMatch(/^6 clocks/);
  await expectUsableByAll(page);

  await page.getByRole("application", { name: "Waveforms" }).press("ArrowUp");
  await page.keyboard.press("b");
  await page.keyboard.press("ArrowRight");
  await textOf(page.getByLabel("B is at clock")).toBe("1,000");
  await page.keyboard.press("Enter");
  await expect.poll(() => clockOf(page)).toBe(1000);
  await textOf(page.getByTestId("lane-vertical")).toBe("sync");
});

test("saves the waveform and both logs", async () => {
  const page = await site.open(sceneLink(SCENE, { tab: "analyser" }));
  const compiled = compileScene(SCENE);
  const vcd = (from, to) => [...vcdChunks(compiled, { from, to })].join("");
  expect((await saved(page, button(page, "Writes CSV"))).text).toBe(
    "n,x,y,value,compute,issued,granted,stored,shown\n0,5,0,255,0,0,2,4,5\n1,6,0,255,0,1,6,8,1126\n",
  );
  expect((await saved(page, button(page, "Pixels CSV"))).text).toBe(
    [...pixelsCsv(runCompiled(compiled).display)].join(""),
  );
  expect((await saved(page, button(page, "VCD"))).text).toBe(vcd(0, 2239));

  await page.getByLabel("Clocks for the VCD").selectOption("cursors");
  await button(page, "VCD").click();
  await textOf(page.getByRole("alert")).toBe("Place both cursors first.");
  await button(page, "A to the next edge").click();
  await textOf(page.getByLabel("A is at clock")).toBe("34");
  await button(page, "B to the next edge").click();
  await textOf(page.getByLabel("B is at clock")).toBe("38");
  expect((await saved(page, button(page, "VCD"))).text).toBe(vcd(34, 38));
});

test("shows four frames of 1080p, snaps to the very clock, and refuses files that are too large", async () => {
  const page = await site.open(sceneLink("mode 1920x1080\nline 0 0 1919 1079", { tab: "analyser" }));
  await button(page, "Show 4 frames").click();
  await textOf(page.getByTestId("analyser-span")).toBe("10,395,000 clocks · 70 ms");
  // A frame is 2200 x 1125 clocks, and its sync pulse starts on line 1084.
  const at = await geometry(page);
  await page.mouse.click(...(await at("vsync", 1084 * 2200 - 90_000)));
  await textOf(page.getByLabel("A is at clock")).toBe("2,384,800");
  await page.mouse.click(...(await at("vsync", 2_475_000 + 1084 * 2200 - 90_000)));
  await textOf(measurement(page)).toBe("2,475,000 clocks = 16.7 ms (60 Hz)");

  await button(page, "VCD").click();
  await textOf(page.getByRole("alert")).toMatch(/more than 1,000,000 clocks.*shorter range/);
  await button(page, "Pixels CSV").click();
  await textOf(page.getByRole("alert")).toMatch(/2,073,600 pixels.*rasterlab run with --pixels/);
});
