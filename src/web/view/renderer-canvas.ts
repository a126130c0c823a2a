// A module of its own, so that a browser fetches only the renderer that it uses.
export { CanvasRenderer as default } from "pixi.js";
