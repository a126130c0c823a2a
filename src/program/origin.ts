export const ORIGINS = ["top-left", "bottom-left", "center"] as const;
export type Origin = (typeof ORIGINS)[number];

/** Scene (x, y) is device (x0 + x, y0 + ySign * y). */
export interface Axes {
  x0: number;
  y0: number;
  ySign: 1 | -1;
}

export function axesFor(origin: Origin, { width, height }: { width: number; height: number }): Axes {
  if (origin === "top-left") return { x0: 0, y0: 0, ySign: 1 };
  if (origin === "bottom-left") return { x0: 0, y0: height - 1, ySign: -1 };
  return { x0: Math.floor(width / 2), y0: Math.floor(height / 2), ySign: -1 };
}

/** The axes whose (0, 0) is at scene (dx, dy). */
export function moved({ x0, y0, ySign }: Axes, dx: number, dy: number): Axes {
  return { x0: x0 + dx, y0: y0 + ySign * dy, ySign };
}

export function toDevice({ x0, y0, ySign }: Axes, x: number, y: number): [number, number] {
  return [x0 + x, y0 + ySign * y];
}

export function toScene({ x0, y0, ySign }: Axes, x: number, y: number): [number, number] {
  return [x - x0, ySign === 1 ? y - y0 : y0 - y];
}
