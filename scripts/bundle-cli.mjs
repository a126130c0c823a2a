// Joins the compiled command line's modules into a few files, in place. Node takes longer to find and read some
// hundreds of small modules than most commands take to do their work. The library stays a file for each module.
import { join, posix, relative, sep } from "node:path";
import { build } from "vite";

/** What Node starts by name: the command, and the work of its threads. */
const ENTRIES = ["main", "sweep-worker", "grade/worker"].map((name) => `src/cli/${name}`);
const OWN_ADDRESS = /OWN_ADDRESS\("(.*?)"\)/g;

/**
 * A module finds files from its own address, so it keeps the one that it has in the library.
 * @param {string} dist
 * @returns {import("vite").Plugin}
 */
const keepAddresses = (dist) => ({
  name: "keep-addresses",
  transform: (code, id) =>
    code.replaceAll("import.meta.url", `OWN_ADDRESS("${relative(dist, id).replaceAll(sep, "/")}")`),
  renderChunk: (code, { fileName }) =>
    code.replace(
      OWN_ADDRESS,
      (_, path) => `new URL("${posix.relative(posix.dirname(fileName), path)}", import.meta.url).href`,
    ),
});

/** @param {string} dist */
export const bundleCli = (dist) =>
  build({
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    plugins: [keepAddresses(dist)],
    ssr: { external: true },
    build: {
      ssr: true,
      outDir: dist,
      emptyOutDir: false,
      rolldownOptions: {
        input: Object.fromEntries(ENTRIES.map((name) => [name, join(dist, `${name}.js`)])),
        output: { entryFileNames: "[name].js", chunkFileNames: "src/cli/bundled/[name].js" },
      },
    },
  });
