import { effect } from "@preact/signals";
import { playing, seeking } from "../session/state.ts";

const CHEAP_MS = 6;

/**
 * Calls `draw` in the next frame, and again whenever a signal that it read has changed. While the display
 * runs, a slow drawing is followed by `restFactor` times as long a rest, which leaves time for input.
 */
export function drawOnChange(draw: () => void, restFactor = 1): () => void {
  let unwatch = () => {};
  let timer: ReturnType<typeof setTimeout> | undefined;
  let request = requestAnimationFrame(onFrame);

  function onFrame(): void {
    let tookMs: number | undefined;
    unwatch();
    unwatch = effect(() => {
      if (tookMs === undefined) {
        const startMs = performance.now();
        draw();
        tookMs = performance.now() - startMs;
        return;
      }
      // This second call reads no signal, so there is no third.
      const ask = () => {
        request = requestAnimationFrame(onFrame);
      };
      if (tookMs > CHEAP_MS && (playing.peek() || seeking.peek()))
        timer = setTimeout(ask, tookMs * restFactor);
      else ask();
    });
  }

  return () => {
    unwatch();
    clearTimeout(timer);
    cancelAnimationFrame(request);
  };
}

/** Clears a canvas and sizes it for the screen's density. The context then works in CSS pixels. */
export function freshContext(
  canvas: HTMLCanvasElement,
  size: { width: number; height: number },
): CanvasRenderingContext2D {
  const [width, height] = [size.width, size.height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, size.width, size.height);
  return context;
}
