import { compiling } from "../session/index.ts";

/** The parts that the first load leaves out are fetched at the first touch or key, or after this long. */
const FILL_AFTER_MS = 15_000;

/** A compiler that is still being fetched, such as Yosys, should have the network and the processor first. */
async function afterCompiling(): Promise<void> {
  while (compiling.peek()) await new Promise((resume) => setTimeout(resume, 500));
}

/** Has the service worker keep what this page has loaded, and later the rest of the site. */
export async function keepForOffline(): Promise<void> {
  if (!import.meta.env.PROD) return;
  const wanted = new Promise((fill) => {
    setTimeout(fill, FILL_AFTER_MS);
    for (const type of ["pointerdown", "keydown"])
      addEventListener(type, fill, { once: true, capture: true });
  }).then(afterCompiling);
  try {
    await navigator.serviceWorker.register("offline.js");
    const registration = await navigator.serviceWorker.ready;
    const ask = (files: string[] | "all") => registration.active?.postMessage(files);
    ask([registration.scope]);
    // After a redeploy, the new build's worker takes over in the middle of a visit.
    navigator.serviceWorker.addEventListener("controllerchange", () => {
      ask([registration.scope, ...performance.getEntriesByType("resource").map(({ name }) => name)]);
      void wanted.then(() => ask("all"));
    });
    new PerformanceObserver((loaded) => ask(loaded.getEntries().map(({ name }) => name))).observe({
      type: "resource",
      buffered: true,
    });
    await wanted;
    ask("all");
  } catch {
    // Plain http and private windows have no service workers. The page still works while online.
  }
}
