// A module of its own, so that a browser fetches only the renderer that it uses.
export { WebGLRenderer as default } from "pixi.js";
