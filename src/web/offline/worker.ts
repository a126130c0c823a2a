// The service worker: keeps a copy of the site, so that it opens without a network. It may import nothing.

interface Lasting {
  waitUntil(work: Promise<unknown>): void;
}

/** The DOM's and the worker's standard types cannot be loaded together, so the few that are needed are here. */
interface WorkerEvents {
  install: Lasting;
  activate: Lasting;
  message: Lasting & { data: string[] | "all" };
  fetch: Lasting & { request: Request; respondWith(response: Promise<Response>): void };
}

const worker = self as unknown as {
  addEventListener<Type extends keyof WorkerEvents>(
    type: Type,
    listener: (event: WorkerEvents[Type]) => void,
  ): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
};

/** The build puts the list of the site's files here. */
declare const SITE_FILES: string[];

const HOME = new URL(".", location.href).href;
const FILES = new Set([HOME, ...SITE_FILES.map((file) => new URL(file, HOME).href)]);
/** How long a silent network is given before the copy is used. */
const PATIENCE_MS = 4000;

const openCopy = () => caches.open(`rasterlab ${HOME}`);
/** These have their contents' hash in their names, so a copy is never out of date. */
const neverChanges = (url: string) => url.startsWith(`${HOME}assets/`);

async function fetchAndKeep(url: string, cache: RequestCache = "default"): Promise<Response> {
  const response = await fetch(url, { cache });
  // Some hosts answer an unknown address with the page, and a redirect may be a network's sign-in page.
  const wrongKind = url !== HOME && response.headers.get("content-type")?.includes("html");
  if (response.ok && !response.redirected && !wrongKind) {
    const copy = response.clone();
    await openCopy()
      .then((files) => files.put(url, copy))
      .catch(() => {});
  }
  return response;
}

async function answer(url: string): Promise<Response> {
  const copy = await openCopy().then(
    (files) => files.match(url),
    () => undefined,
  );
  if (!copy) return fetchAndKeep(url);
  if (neverChanges(url)) return copy;
  const fresh = fetchAndKeep(url).then(
    (response) => (response.ok && !response.redirected ? response : copy),
    () => copy,
  );
  return Promise.race([fresh, new Promise<Response>((giveUp) => setTimeout(giveUp, PATIENCE_MS, copy))]);
}

/** One file at a time, to leave the network to the page. What the page has just loaded comes from the HTTP cache. */
async function keep(urls: Iterable<string>): Promise<void> {
  const files = await openCopy();
  for (const url of urls) {
    if (FILES.has(url) && !(await files.match(url))) await fetchAndKeep(url, "force-cache");
  }
}

async function keepAll(): Promise<void> {
  await keep(FILES);
  const files = await openCopy();
  for (const request of await files.keys()) {
    if (neverChanges(request.url) && !FILES.has(request.url)) await files.delete(request);
  }
}

worker.addEventListener("install", (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("message", (event) => {
  // If the network fails half way, the next visit goes on from there.
  event.waitUntil((event.data === "all" ? keepAll() : keep(event.data)).catch(() => {}));
});

worker.addEventListener("fetch", (event) => {
  const url = event.request.url.replace(/[?#].*/, "").replace(`${HOME}index.html`, HOME);
  if (event.request.method === "GET" && (FILES.has(url) || neverChanges(url))) event.respondWith(answer(url));
});
