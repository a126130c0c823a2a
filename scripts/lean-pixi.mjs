// A Vite plugin that leaves out parts of Pixi that the page has no use for. Pixi registers them whether or not they
// are used, and they would take a share of the first load.

/** @param {string} name */
const entry = (name) => new RegExp(`^  ${name},\n`, "m");
/** The statement that fits a class for a page without eval, and the class's import. @param {string} name */
const patchOf = (name) => [
  new RegExp(`^import { ${name} }.*\n`, "m"),
  new RegExp(`^  Object.assign\\(${name}.prototype, {[^}]*}\\);\n`, "m"),
];

/** By file: what to strike from it. */
const UNUSED = {
  "rendering/init.mjs": ["AlphaMask", "VideoSource"].map(entry),
  "rendering/renderers/shared/system/SharedSystems.mjs": [
    "AlphaMaskPipe",
    "ExtractSystem",
    "GenerateTextureSystem",
  ].map(entry),
  "unsafe-eval/init.mjs": ["GpuUboSystem", "ParticleBuffer"].flatMap(patchOf),
  // The page gives Pixi its colours as numbers.
  "color/Color.mjs": [/^import namesPlugin.*\n/m, /^extend\(\[namesPlugin\]\);\n/m],
};

/** @returns {import("vite").Plugin} */
export function leanPixi() {
  return {
    name: "lean-pixi",
    apply: "build",
    load: { filter: { id: /pixi\.js\/lib\/spritesheet\/init\.mjs$/ }, handler: () => "" },
    transform: {
      filter: { id: Object.keys(UNUSED).map((file) => `**/pixi.js/lib/${file}`) },
      handler(code, id) {
        const parts = Object.entries(UNUSED).flatMap(([file, parts]) => (id.endsWith(file) ? parts : []));
        return parts.reduce((rest, part) => {
          if (!part.test(rest)) this.error(`Pixi no longer has ${part} here.`);
          return rest.replace(part, "");
        }, code);
      },
    },
  };
}
