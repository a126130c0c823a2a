import { cpSync, symlinkSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { serveSite } from "../../src/cli/site-server.ts";
import { DIST, ROOT } from "../support/build.ts";
import { rasterlab, scratch, startRasterlab } from "./harness.ts";

/** Sends the path exactly as given, where fetch would tidy it first. */
function get(port, path, method = "GET") {
  return new Promise((resolve, reject) => {
    const answer = async (response) => {
      const body = (await response.toArray()).join("");
      resolve({ status: response.statusCode, type: response.headers["content-type"], body });
    };
    request({ host: "127.0.0.1", port, path, method, agent: false }, answer).on("error", reject).end();
  });
}

async function serve(folder) {
  const site = await serveSite(folder, 0);
  onTestFinished(site.close);
  return site;
}

/** A copy of the built package, whose page is `files`. Returns its command's path. */
function packageWith(files) {
  const { path } = scratch(files);
  for (const part of ["src", "hardware"])
    cpSync(join(DIST, part), join(path, "dist", part), { recursive: true });
  cpSync(join(ROOT, "package.json"), join(path, "package.json"));
  symlinkSync(join(ROOT, "node_modules"), join(path, "node_modules"), "junction");
  return join(path, "dist/src/cli/main.js");
}

test("the site's files are served with their types, and nothing outside it is", async () => {
  const { path } = scratch({ "site/index.html": "page", "site/a b.js": "code", "site-notes.txt": "private" });
  symlinkSync(join(path, "site-notes.txt"), join(path, "site/link.txt"));
  const { port } = await serve(join(path, "site"));
  expect(await get(port, "/?x=1")).toEqual({ status: 200, type: "text/html; charset=utf-8", body: "page" });
  expect(await get(port, "/a%20b.js")).toEqual({
    status: 200,
    type: "text/javascript; charset=utf-8",
    body: "code",
  });
  const outside = ["/../site-notes.txt", "/%2e%2e/site-notes.txt", "/..%2fsite-notes.txt", "/link.txt"];
  for (const url of [...outside, "/missing", "/%", "/%00"])
    expect((await get(port, url)).status, url).toBe(404);
  expect((await get(port, "/", "PUT")).status).toBe(405);
});

test("serve moves on from a busy port, and Ctrl-C stops it", async () => {
  const main = packageWith({ "dist/site/index.html": "page" });
  const busy = await serve(scratch().path);
  const { child, output, done } = startRasterlab(["serve", "--port", String(busy.port)], { main });
  await vi.waitFor(() => expect(output.stderr).toContain("Ctrl-C"), { timeout: 60_000 });
  const { hostname, port } = new URL(output.stdout);
  expect([hostname, output.stderr]).toEqual([
    "127.0.0.1",
    expect.stringContaining(`Port ${busy.port} is not free`),
  ]);
  expect((await get(Number(port), "/")).body).toBe("page");
  child.kill("SIGINT");
  expect((await done).status).toBe(0);
});

test("serve says so when the page has not been built", () => {
  const { status, stderr } = rasterlab(["serve"], { main: packageWith({}) });
  expect([status, stderr]).toEqual([2, expect.stringContaining("npm run build")]);
});
