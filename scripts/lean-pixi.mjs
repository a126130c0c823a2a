// A Vite plugin that leaves out parts of Pixi that the page has no use for. Pixi registers them whether or not they
// are used, and they would take a share of the first load.

/** By file: the entries to strike from its lists. */
const UNUSED = {
  "rendering/init.mjs": ["AlphaMask", "VideoSource"],
  "rendering/renderers/shared/system/SharedSystems.mjs": [
    "AlphaMaskPipe",
    "ExtractSystem",
    "GenerateTextureSystem",
  ],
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
        const names = Object.entries(UNUSED).flatMap(([file, names]) => (id.endsWith(file) ? names : []));
        return names.reduce((rest, name) => {
          if (!rest.includes(`  ${name},\n`)) this.error(`Pixi no longer lists ${name} here.`);
          return rest.replace(`  ${name},\n`, "");
        }, code);
      },
    },
  };
}
