/** Keeps a pixel's two coordinates, and the two sides of "a = 7", on one line. */
export const unbroken = (text: string): string =>
  text.replace(/\((-?\d+), (-?\d+)\)/g, "($1,\u00a0$2)").replace(/\b(\w) = (?=-?\d)/g, "$1\u00a0=\u00a0");
