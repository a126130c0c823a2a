import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../source/problem.ts";
import { wholeNumber } from "./flags.ts";
import { note, print } from "./io.ts";
import { SITE_FOLDER } from "./paths.ts";

const DEFAULT_PORT = 4173;

export function register(program: Command): void {
  program
    .command("serve")
    .description("serve the page to this computer only")
    .option("--port <n>", "the port to try first; 0 takes any", wholeNumber(0, 65535), DEFAULT_PORT)
    .action(async ({ port }: { port: number }) => {
      if (!existsSync(join(SITE_FOLDER, "index.html"))) {
        throw new InputError("the page has not been built; run `npm run build` first");
      }
      const { serveSite } = await import("./site-server.ts");
      const site = await serveSite(SITE_FOLDER, port);
      for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, site.close);
      if (port !== 0 && site.port !== port) note(`Port ${port} is not free, so this is on ${site.port}.`);
      print(site.url);
      note("Open that address in a browser. Ctrl-C stops the server.");
    });
}
