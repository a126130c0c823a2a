// How long a design near the limits holds up the page, from its drop through to playing it.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { HEAVY_DESIGNS } from "./heavy-designs.mjs";
import { ROOT } from "./support.mjs";

const FILE = join(ROOT, "node_modules/.cache/heavy.sv");
const PLAY_MS = 3000;

/** The longest task, by the processor's time: Yosys's own thread may be taking turns on the same core. */
async function longestTaskMs(browser, page, work) {
  await browser.startTracing(page, { categories: ["toplevel", "__metadata"] });
  await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threadOf = ({ pid, tid }) => `${pid} ${tid}`;
  const main = new Set(traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(threadOf));
  const tasks = traceEvents.filter((event) => event.tdur && main.has(threadOf(event)));
  assert.ok(tasks.length > 0, "the trace has no tasks");
  return tasks.reduce((most, { tdur }) => Math.max(most, tdur), 0) / 1000;
}

export async function heavyRows(browser, url, designs = HEAVY_DESIGNS) {
  const rows = [];
  mkdirSync(dirname(FILE), { recursive: true });
  for (const [name, text] of Object.entries(designs)) {
    const context = await browser.newContext({
      viewport: { width: 1366, height: 768 },
      serviceWorkers: "block",
    });
    context.setDefaultTimeout(180_000);
    writeFileSync(FILE, text);
    const page = await context.newPage();
    await page.goto(`${url}#scene=&tab=verilog`);
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      page.getByRole("button", { name: "Choose files" }).click(),
    ]);
    const ours = await longestTaskMs(browser, page, async () => {
      await chooser.setFiles(FILE);
      await page.getByRole("progressbar").first().waitFor();
      await page.locator(".editor-foot progress").waitFor({ state: "detached" });
      await page.waitForTimeout(PLAY_MS);
      await page.getByRole("tab", { name: "Analyser" }).click();
      await page.waitForTimeout(PLAY_MS);
      await page.getByRole("tab", { name: "Editor" }).click();
    });
    const isRefused = await page.getByTestId("no-picture").isVisible();
    const figure = isRefused ? "it was not read, so there is no figure" : "longest task";
    rows.push({
      name: `Page, Verilog with ${name}: ${figure}`,
      ours: isRefused ? Number.NaN : ours,
      unit: "ms",
      most: 400,
    });
    await context.close();
  }
  return rows;
}
