import fc from "fast-check";
import { expect, test } from "vitest";
import {
  appendShape,
  applyOverrides,
  formatShape,
  removeSetting,
  setSetting,
  setShapeArguments,
  setShapeOption,
  statementAt,
} from "../../src/scene/edit.ts";
import { parseShape } from "../../src/scene/shape.ts";
import { findKeyword } from "../../src/scene/vocabulary.ts";

test.each([
  ["  DEPTH   8  # bits\npixel 0 0", "  DEPTH   4  # bits\npixel 0 0"],
  ["depth(8);", "depth(4);"],
  ["depth # forgot", "depth 4 # forgot"],
  ["depth 1\ndepth 2\n", "depth 1\ndepth 4\n"],
  ["# Title\r\nmode 8x8 # small\r\n\r\npixel 0 0", "# Title\r\nmode 8x8 # small\r\ndepth 4\r\n\r\npixel 0 0"],
  ["# Title\n\npixel 0 0\n", "# Title\n\ndepth 4\npixel 0 0\n"],
  ["# Title", "# Title\ndepth 4\n"],
  ["", "depth 4\n"],
])("setting depth in %j", (before, after) => {
  expect(setSetting(before, "depth", "4")).toBe(after);
});

test("a bare modeline is replaced whole", () => {
  expect(setSetting('Modeline "a" 1 8 9 10 11 8 9 10 11 # mine', "mode", "8x8")).toBe("mode 8x8 # mine");
});

test("removing a setting keeps its comment", () => {
  expect(removeSetting("depth 1\r\nword 2\r\ndepth 4 # why\r\n", "depth")).toBe("word 2\r\n# why\r\n");
});

test("a shape is appended in the file's own line ends", () => {
  const call = { shape: "circle", args: [1, -2, 3], options: { fill: "on" } };
  expect(appendShape("# a\r\npixel 0 0", call)).toBe("# a\r\npixel 0 0\r\ncircle 1 -2 3 fill=on\r\n");
});

test.each([
  ["  Line(20.0, 10,  30, 18); # c", [20, -1, 30, 5], "  Line(20.0, -1,  30, 5); # c"],
  ["polyline 0 0 1 1 width=2", [0, 0, 1, 1, 2, 2], "polyline 0 0 1 1 2 2 width=2"],
  ["polyline (0,0) (1,1) (2,2) # c", [0, 0, 1, 7], "polyline (0,0) (1,7) # c"],
  ['text 1 1 "1 1"', [2, 3], 'text 2 3 "1 1"'],
  ["move 1 1", [2, 3], "move 1 1"],
])("new numbers for %j", (before, args, after) => {
  expect(setShapeArguments(`# a\n${before}\npixel 0 0`, 2, args)).toBe(`# a\n${after}\npixel 0 0`);
});

test.each([
  ["line 0 0 5 4   # c", "dda", "line 0 0 5 4 method=dda   # c"],
  ["line(0, 0, 5, 4);", "dda", "line(0, 0, 5, 4) method=dda;"],
  ["line 0 0 5 4 METHOD = wu width=1", "dda", "line 0 0 5 4 METHOD = dda width=1"],
  ["line(0, 0, 5, 4, method=wu) # c", undefined, "line(0, 0, 5, 4) # c"],
])("the method of %j becomes %s", (before, method, after) => {
  expect(setShapeOption(before, 1, "method", method)).toBe(after);
});

test("a sweep's row can be written into its scene", () => {
  const edited = applyOverrides("write 2\nline 0 0 5 4\ncircle 4 4 3\n", {
    write: "5",
    method: "dda",
    "circle.fill": "on",
  });
  expect(edited).toBe("write 5\nline 0 0 5 4 method=dda\ncircle 4 4 3 fill=on\n");
});

test("any printable string survives being written and read", () => {
  const property = fc.property(fc.string(), (text) => {
    const call = { shape: "text", args: [1, 2], text, options: {} };
    expect(parseShape(formatShape(call))).toEqual(call);
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

test("a statement's parts carry their places in the text as typed", () => {
  const text = "# a\r\n\u00a0Circle(−1, 2, 3) fill=on # c\r\n";
  const { keyword, args, options, to, lineTo } = statementAt(text, 2);
  const typed = [keyword, ...args, options[0].name, options[0].value].map((t) => text.slice(t.from, t.to));
  expect([...typed, text.slice(to, lineTo)]).toEqual(["Circle", "−1", "2", "3", "fill", "on", " # c"]);
});

test("the vocabulary has shapes, statements and settings", () => {
  const kinds = ["ellipse", "wait", "cost.fmul", "origin", "constructor"].map(
    (name) => findKeyword(name)?.kind,
  );
  expect(kinds).toEqual(["shape", "statement", "setting", "setting", undefined]);
});
