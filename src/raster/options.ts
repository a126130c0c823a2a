import type { OptionSpec } from "./method.ts";

/** Options that methods of several shapes share. */

export const FILL: OptionSpec = {
  name: "fill",
  meaning: "fill the inside",
  kind: "choice",
  choices: ["off", "on"],
  default: "off",
};

export const BITS: OptionSpec = {
  name: "bits",
  meaning: "do the arithmetic in registers of this width, which can overflow",
  kind: "choice",
  choices: ["16", "32"],
};

export const SYMMETRY: OptionSpec = {
  name: "symmetry",
  meaning: "naive writes every mirror image, even those that fall on the same pixel",
  kind: "choice",
  choices: ["exact", "naive"],
  default: "exact",
};
