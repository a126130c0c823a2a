import { describe, expect, test } from "vitest";
import { button, readCells, ready, sceneLink, useSite } from "./harness.ts";

const green = async (page, x, y, view = "screen") => (await readCells(page, view))(x, y)[1];
const DARK = 40;
const LIT = 200;

describe.each([
  { webgl: true, renderer: "webgl" },
  { webgl: false, renderer: "canvas" },
])("with the $renderer renderer", ({ webgl, renderer }) => {
  const site = useSite({ webgl });

  test("a pixel is dark after it is stored, lit after the beam passes, and then fades", async () => {
    // Stored at clock 4; the beam reaches (6, 9) at 9 * 40 + 6.
    const page = await site.open(sceneLink("pixel 6 9", { clock: 3 }));
    expect(await page.getByTestId("screen").getAttribute("data-renderer")).toBe(renderer);
    expect(await green(page, 6, 9, "memory")).toBeLessThan(DARK);

    await button(page, "Step clock").click();
    expect(await green(page, 6, 9, "memory")).toBeGreaterThan(120);
    expect(await green(page, 6, 9)).toBeLessThan(DARK);

    const greenAt = async (clock) => {
      await page.goto(site.server.url + sceneLink("pixel 6 9", { clock }));
      return green(page, 6, 9);
    };
    expect(await greenAt(365)).toBeLessThan(DARK);
    expect(await greenAt(367)).toBeGreaterThan(LIT);
    expect(await green(page, 9, 9)).toBeLessThan(DARK);
    // Half a frame later the classroom phosphor has 32% of its light left, which a monitor makes from 59% of its signal.
    const faded = await greenAt(366 + 560);
    expect(faded).toBeGreaterThan(135);
    expect(faded).toBeLessThan(180);
  });

  if (!webgl) return;
  test("the picture comes back after the context is lost, and after a second loss stays without WebGL", async () => {
    const page = await site.open(sceneLink("pixel 6 9", { clock: 367 }));
    const canvas = page.locator(".screen canvas:not(.marks)");
    for (const expected of ["webgl", "canvas"]) {
      const lost = await canvas.elementHandle();
      await lost.evaluate((element) =>
        element.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext(),
      );
      await lost.waitForElementState("hidden");
      await canvas.waitFor();
      await ready(page);
      expect(await page.getByTestId("screen").getAttribute("data-renderer")).toBe(expected);
      expect(await green(page, 6, 9)).toBeGreaterThan(LIT);
    }
  });
});
