// Seeded programs of random arithmetic over C's number types. Each prints one line a statement.
import fc from "fast-check";

const INTEGERS = ["char", "unsigned char", "short", "unsigned short", "int", "unsigned"];
const REALS = ["float", "double"];
const STATEMENTS = 1500;

const pick = (text) => fc.constantFrom(...text.split(" "));
const whole = fc.oneof(
  fc.nat(INTEGERS.length - 1).map((i) => `i${i}`),
  fc.nat(INTEGERS.length - 1).map((i) => `i${i}`),
  pick("0 1 2 3 7 16 100 255 32767 65536 2147483647 3u 4000000000u 0x80000000 0xff 017 'a'"),
);
const real = fc.oneof(pick("r0 r1"), pick("0.1 0.1f 2.5 3.f 1e3 16777217.0 .75f"));
const join = (...parts) =>
  fc.tuple(...parts.map((p) => (typeof p === "string" ? fc.constant(p) : p))).map((t) => t.join(" "));

/** Divisors are 1 to 64, shifts 0 to 15, and reals are bounded before they become whole: nothing is undefined. */
function expressions(depth) {
  if (depth === 0) return { whole, real };
  const inner = expressions(depth - 1);
  const any = fc.oneof(inner.whole, inner.real);
  const bracketed = (part) => join("(", part, ")");
  return {
    whole: fc.oneof(
      whole,
      join(inner.whole, pick("+ - * & | ^"), inner.whole),
      bracketed(join(inner.whole, pick("+ - *"), inner.whole)),
      bracketed(join(bracketed(inner.whole), pick("/ %"), "((", bracketed(inner.whole), "& 63) + 1)")),
      bracketed(join(bracketed(inner.whole), pick("<< >>"), "(", bracketed(inner.whole), "& 15)")),
      bracketed(join(any, pick("< <= > >= == != && ||"), any)),
      join(pick("- ~ ! +"), inner.whole),
      join("(", fc.constantFrom(...INTEGERS), ")", inner.whole),
      join("(int) fmod(", inner.real, ", 1e6)"),
      bracketed(join(any, "?", inner.whole, ":", inner.whole)),
    ),
    real: fc.oneof(
      real,
      bracketed(join(inner.real, pick("+ - *"), bracketed(any))),
      bracketed(join(bracketed(any), pick("+ - * /"), pick("0.3 7.f 1.1f"))),
      join("(", fc.constantFrom(...REALS), ")", bracketed(any)),
      bracketed(join(any, "?", inner.real, ":", inner.whole)),
    ),
  };
}

export function arithmeticProgram() {
  const { whole: integer, real: floating } = expressions(3);
  const target = fc.nat(INTEGERS.length - 1).map((i) => `i${i}`);
  const statement = fc.oneof(
    integer.map((value) => `W(${value});`),
    floating.map((value) => `R(${value});`),
    join("W(", target, pick("= += -= *= ^="), integer, ");"),
    join("W(", target, pick("++ --"), ");"),
    join("R(", pick("r0 r1"), pick("= += -="), "fmod(", floating, ", 999.5));"),
  );
  const statements = fc.sample(statement, { seed: 6, numRuns: STATEMENTS });
  const variables = [
    ...INTEGERS.map((type, i) => `${type} i${i} = ${-77 * 31 ** i};`.replace(/-\d{10,}/, "-5")),
    ...REALS.map((type, i) => `${type} r${i} = 1.7;`),
  ];
  const header = [
    "#include <math.h>",
    "#include <stdio.h>",
    '#define W(v) printf("%lld\\n", (long long)(v))',
    '#define R(v) printf("%.15e\\n", (double)(v) + 0.0)',
  ];
  return [...header, "int main(void) {", ...variables, ...statements, "}", ""].join("\n");
}
