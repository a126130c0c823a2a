// Designs that strain one limit each, and that Yosys still reads in time on a slow machine.
// None signals its end, so each runs for as long as it is let.

export const heavyEngine = (body) => `module heavy(input clk, reset, input [7:0] x0, y0, x1, y1,
    output [7:0] x, y, output plot, done);
  reg [31:0] n;
  always @(posedge clk) n <= n + 1;
  wire [31:0] out;
  assign {x, y} = out, plot = out == 32'h12345678, done = &n;
  ${body}
endmodule
`;

export const heavyVideo = (body) => `module heavy(input clk, reset, output hsync, vsync, output [11:0] rgb);
  reg [31:0] n;
  reg [9:0] h, v;
  always @(posedge clk) begin
    n <= n + 1;
    h <= h == 799 ? 0 : h + 1;
    if (h == 799) v <= v == 524 ? 0 : v + 1;
  end
  wire [31:0] out;
  assign hsync = !(h >= 656 && h < 752), vsync = !(v >= 490 && v < 492), rgb = h < 640 && v < 480 ? out : 0;
  ${body}
endmodule
`;

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at + 1)).join("\n");

/** Each stage is a register and two cells of logic. */
export const manyCells = (stages) => `wire [7:0] r0 = n;
  ${lines(stages, (i) => `reg [7:0] r${i}; always @(posedge clk) r${i} <= (r${i - 1} + r${i}) ^ n[7:0];`)}
  assign out = r${stages};`;

const deepLogic = (depth) => `wire [7:0] w0 = n;
  ${lines(depth, (i) => `wire [7:0] w${i} = (w${i - 1} + n[15:8]) ^ n[7:0];`)}
  assign out = w${depth};`;

const wideSum = `reg [65535:0] r;
  always @(posedge clk) r <= r + {2048{n}};
  assign out = r[65535:65504];`;

export const widePowers = (count) => `wire [1023:0] p0 = {32{n | 32'h80000001}};
  ${lines(count, (i) => `wire [1023:0] p${i} = p${i - 1} ** p0;`)}
  assign out = p${count}[1023:992];`;

const wideStages = (stages) => `wire [1023:0] r0 = {32{n}};
  ${lines(stages, (i) => `reg [1023:0] r${i}; always @(posedge clk) r${i} <= r${i - 1} ^ r${i};`)}
  assign out = r${stages}[1023:992];`;

export const largeMemory = (words) => `reg [31:0] m[0:${words - 1}];
  always @(posedge clk) m[n[20:0]] <= n;
  assign out = m[n[21:1]];`;

export const rippleCounter = (stages) => `wire c0 = n[0];
  ${lines(stages, (i) => `reg c${i}; always @(negedge c${i - 1}) c${i} <= !c${i};`)}
  assign out = c${stages};`;

export const HEAVY_DESIGNS = {
  "12,000 cells": heavyEngine(manyCells(4000)),
  "100 registers of 1,024 bits": heavyEngine(wideStages(100)),
  "logic 2,000 cells deep": heavyEngine(deepLogic(1000)),
  "a sum of 65,536 bits": heavyEngine(wideSum),
  "powers of 1,024 bits": heavyEngine(widePowers(8)),
  "a memory of 4 MB": heavyEngine(largeMemory(1_000_000)),
  "a ripple counter of 250 stages": heavyEngine(rippleCounter(250)),
  "a file of 8 MB": heavyEngine(
    `assign out = n;\n${"// A remark that goes on and on, as in a generated file.\n".repeat(140_000)}`,
  ),
  "a video source of 12,000 cells": heavyVideo(manyCells(4000)),
};
