import { expect, test } from "vitest";
import { button, clockOf, openTab, sceneLink, sourceOf, useSite } from "./harness.ts";
import { expectUsableByAll, textOf } from "./panels-support.ts";

const site = useSite();
const SCENE = "pixel 5 0 # the worked example\npixel 6 0";

/** For each chip, the block that it is drawn inside. */
const chipsOf = (page) =>
  expect.poll(() =>
    page.locator(".block-diagram").evaluate((diagram) =>
      [...diagram.querySelectorAll(".chip")].map((chip) => {
        const { left, right, top, bottom } = chip.getBoundingClientRect();
        const block = [...diagram.querySelectorAll(".block")].find((one) => {
          const box = one.getBoundingClientRect();
          return box.left < left && box.right > right && box.top < top && box.bottom > bottom;
        });
        return `${chip.textContent.replace(/\s/g, "")} ${block?.querySelector(".title").textContent}`;
      }),
    ),
  );

/** The events taken at this clock, and then the live state's name, pins and clocks. */
async function expectChart(page, part, words) {
  await page.getByTestId(`part-${part}`).click();
  const lit = page.getByTestId(`chart-${part}`).locator(".arrow.taken .event, .live text");
  await expect.poll(() => lit.allTextContents()).toEqual(words);
}

async function type(page, name, value) {
  await page.getByRole("textbox", { name, exact: true }).fill(value);
  await page.keyboard.press("Enter");
}

test("the worked example's commands move through the blocks, and the diagrams follow", async () => {
  const page = await site.open(sceneLink(SCENE, { tab: "hardware", pixel: "5,0" }));
  await chipsOf(page).toEqual(["(5,0) Queue"]);
  for (const [keys, chips] of [
    [".", ["(5,0) Bus", "(6,0) Queue"]],
    [".", ["(5,0) Frame buffer", "(6,0) Queue"]],
    ["...", ["(6,0) Arbiter"]],
  ]) {
    await page.keyboard.type(keys);
    await chipsOf(page).toEqual(chips);
  }
  await expectUsableByAll(page);

  await button(page, "States").click();
  await expectChart(page, "cell", ["STRIKE", "excited", "lit", "1 clock left"]);
  await expectChart(page, "arbiter", ["REQUEST", "deferring", "1 clock left"]);
  expect(await page.locator(".arrow.next text").allTextContents()).toEqual([
    "GRANT",
    "memory ready",
    "2 clocks free ahead",
  ]);
  await button(page, "Step back").click();
  await expectChart(page, "frameBuffer", ["FETCH", "DONE", "fetching", "2 clocks left"]);
  await expectChart(page, "bus", ["TAKE", "ACKNOWLEDGE", "address", "drive", "1 clock left"]);
  const fills = await page
    .locator('[data-testid="chart-bus"] .state rect')
    .evaluateAll((all) => all.map((one) => getComputedStyle(one).fill));
  expect(fills.map((fill) => fill === "rgb(255, 180, 84)")).toEqual([false, true, false, false]);
  await expectUsableByAll(page);
  await textOf(page.locator(".machine figcaption")).toMatch(/^ACKNOWLEDGE, TAKE → address/);
});

test("the memory view works out an address, and the counters count the run", async () => {
  const scene = "buffers 2\nword 5\ncolor 77\npixel 13 3\npixel 13 3\npixel 99 0";
  const page = await site.open(sceneLink(scene, { tab: "hardware-memory", pixel: "13,3", clock: 1119 }));
  await textOf(page.getByTestId("sum-address")).toBe("(1 × 24 + 3) × 7 + ⌊13 ÷ 5⌋ = 191");
  await textOf(page.getByTestId("sum-lane")).toBe("13 mod 5 = 3");
  await textOf(page.locator("tr:has(.subject)")).toBe("191 0xBF 3 10… 0 0 0 77 0");
  await expectUsableByAll(page);

  await button(page, "Counters").click();
  for (const [name, figure] of Object.entries({
    writes: 2,
    overdraw: 1,
    clipped: 1,
    frames: 1,
    fetches: 7 * 24,
    refreshShare: "30%",
  }))
    await textOf(page.getByTestId(`run-${name}`)).toBe(String(figure));
  await expectUsableByAll(page);
});

test("settings edit the scene, and an impossible one waits, with its reason, until it is possible", async () => {
  const page = await site.open(sceneLink(SCENE, { tab: "hardware", clock: 9 }));
  await button(page, "Settings").click();
  await page.getByLabel("arbiter", { exact: true }).selectOption("blanking");
  await type(page, "read", "6");
  await textOf(page.getByRole("alert")).toMatch(/Refresh cannot keep up: a read takes 6 clocks/);
  await expectUsableByAll(page);
  await openTab(page, "Editor");
  expect(await sourceOf(page)).toBe(`arbiter blanking\n${SCENE}`);

  await openTab(page, "Hardware");
  await type(page, "word", "8");
  await page.getByRole("alert").waitFor({ state: "detached" });
  await type(page, "queue", "many");
  await button(page, "Discard the choice").click();
  await expect.poll(() => page.getByLabel("queue", { exact: true }).inputValue()).toBe("4");
  await openTab(page, "Editor");
  expect(await sourceOf(page)).toBe(`arbiter blanking\nread 6\nword 8\n${SCENE}`);
  expect(await clockOf(page)).toBe(9);
});

test("a board's slots, tiles, open row and registers are on show", async () => {
  const settings = "palette vga\ndepth 4\nslots.picture 2..:8\ndram.row 8\ntile 8x4";
  const scene = `${settings}\npixel 13 5\nentry 3 #102030\nscroll 7 5`;
  const page = await site.open(sceneLink(scene, { tab: "hardware", pixel: "13,5", clock: 60 }));
  const dots = page.locator(".strip [data-slot]");
  await expect
    .poll(() => dots.evaluateAll((all) => all.map((dot) => Number(dot.dataset.slot))))
    .toEqual([2, 10, 18, 26, 34]);
  await expect.poll(() => page.getByTestId("block-memory").textContent()).toContain("open row5");
  await expect.poll(() => page.getByTestId("block-scan").textContent()).toContain("scroll7, 5");

  // The manual's example of a tile.
  await button(page, "Memory").click();
  await textOf(page.getByTestId("sum-tile")).toBe("⌊5 ÷ 4⌋ × 4 + ⌊13 ÷ 8⌋ = 5");
  await textOf(page.getByTestId("sum-address")).toBe("5 × 8 + 3 = 43");
  await textOf(page.locator("tr:has(.subject)")).toBe("43 0x2B open 5 5 12… 0 15 0 0");

  await button(page, "Registers").click();
  await textOf(page.getByTestId("register-scroll")).toBe("7, 5");
  const swatch = page.locator(".colour-table .changed i");
  expect(await swatch.evaluate((one) => getComputedStyle(one).backgroundColor)).toBe("rgb(16, 32, 48)");
  await expectUsableByAll(page);

  await button(page, "Counters").click();
  await textOf(page.getByTestId("run-rowMisses")).toBe("1");

  await openTab(page, "Analyser");
  await textOf(page.getByTestId("lane-scroll x")).toBe("7");
  await textOf(page.getByTestId("lane-open row")).toBe("5");
});

test("a machine's own settings are shown, and can be changed and put back", async () => {
  const page = await site.open(sceneLink("machine cga\npixel 1 1", { tab: "hardware" }));
  const fieldOf = (name) => expect.poll(() => page.getByLabel(name, { exact: true }).inputValue());
  await button(page, "Settings").click();
  await fieldOf("slots.picture").toBe("4..:16");
  await fieldOf("modify").toBe("processor");
  await type(page, "depth", "5");
  await textOf(page.locator("#setting-depth-meaning")).toMatch(/There are 32 colours/);
  await button(page, "Use the cga's own").click();
  await fieldOf("depth").toBe("2");
});

test("for a C program, settings are overrides and its text is left alone", async () => {
  const program = "int main(void) { putpixel(1, 1, 15); }";
  const page = await site.open(sceneLink(program, { tab: "hardware", kind: "c" }));
  await button(page, "Settings").click();
  await page.getByLabel("Usual choices of mode").selectOption("16x12");
  await textOf(page.locator("#setting-mode-meaning")).toMatch(/24 × 16 clocks a frame/);
  await openTab(page, "Editor");
  expect(await sourceOf(page)).toBe(program);
  await button(page, "mode 16x12").waitFor();
});
