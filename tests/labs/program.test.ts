import { describe, expect, test } from "vitest";
import { formatFeedback } from "../../src/labs/feedback.ts";
import { firstFailure } from "../../src/labs/verdict.ts";
import { MISTAKEN } from "./mistaken.ts";
import { edited, labNamed, markText, mistakeIds, SOLUTION_FILES, solution } from "./support.ts";

describe("right answers earn full marks", () => {
  test.each(SOLUTION_FILES)("%s: %s", (id, file) => {
    const verdict = markText(id, solution(id, file), { file });
    expect(firstFailure(verdict)).toBe("");
    expect(verdict).toMatchObject({ score: 10, max: 10, mistakes: [] });
  });

  test.each([
    ["the other tie rule", ["p >= 0", "p > 0"]],
    ["ties that go either way within a line", ["p >= 0", "p >= k % 2"]],
    ["from the other end", ["    int dx", "swap(x0, x1); swap(y0, y1);\nint dx"]],
    [
      "Turbo C's 16-bit int, and a screen of its own",
      ["#include <graphics.h>", "// int 16\n// set: int=16 mode=8x8 origin=center\n"],
    ],
  ])("a line with %s", (_, edit) => {
    expect(markText("line-all-octants", edited(solution("line-all-octants"), edit)).score).toBe(10);
  });
});

describe("wrong answers lose marks, and only their own mistakes are named", () => {
  test.each(MISTAKEN)("%s: %s", (id, _, mistakes, text) => {
    const verdict = markText(id, text);
    expect(verdict.problems).toEqual([]);
    expect(verdict.score).toBeLessThan(verdict.max);
    expect(mistakeIds(verdict)).toEqual(mistakes);
    expect(formatFeedback(labNamed(id), "a.c", verdict)).toContain(
      `Smallest failing case: ${verdict.failingCase.call}`,
    );
  });
});
