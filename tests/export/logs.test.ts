import { expect, test } from "vitest";
import { WritesCsv } from "../../src/export/logs.ts";

test("the log of writes spells every size of number, across many chunks", () => {
  const sizes = [0, 9, 10, 99, 100, 2 ** 31, 2 ** 32 - 1, 10 ** 13 - 1, 10 ** 13];
  const chunks = [];
  const log = new WritesCsv((chunk) => chunks.push(Buffer.from(chunk)));
  const expected = ["n,x,y,value,compute,issued,granted,stored,shown"];
  for (let n = 0; n < 5000; n++) {
    const big = sizes[n % sizes.length];
    const write = {
      n,
      x: 1,
      y: 20,
      value: big,
      compute: 0,
      issued: big,
      granted: big + 1,
      stored: big + 2,
      shown: n % 2 ? big : null,
    };
    log.add(write);
    expected.push(Object.values(write).join(","));
  }
  log.flush();
  expect(chunks.length).toBeGreaterThan(2);
  expect(Buffer.concat(chunks).toString()).toBe(`${expected.join("\n")}\n`);
});
