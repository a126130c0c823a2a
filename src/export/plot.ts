// A sweep as a free-standing SVG: lines over numbers, bars over names. Plotting libraries need a DOM.
import type { PlotData, Series } from "../experiment/series.ts";
import { linearScale, logScale, type Scale, spanScale } from "./scale.ts";
import { element, label, titled } from "./svg.ts";

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
const COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"];
const DASHES = ["none", "7 4", "2 3", "9 3 2 3"];
/** Hollow and of different shapes, so that series that coincide can still be seen. */
export const MARKERS = [
  "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  "m-4.5-4.5h9v9h-9z",
  "m0-6l6 6l-6 6l-6-6z",
  "m0-6l5.5 10h-11z",
  "m0 6l5.5-10h-11z",
];
export const MAX_SERIES = COLORS.length * DASHES.length;

const [INK, FAINT, GRID] = ["#1f2328", "#59636e", "#e1e4e8"];
const AREA = { left: 92, top: 52, width: 540, height: 320 };
const BOTTOM = AREA.top + AREA.height;
const LEGEND_LEFT = AREA.left + AREA.width + 24;
const LEGEND_ROW = 22;
const CHARACTER_WIDTH = 7.2;
const LONGEST_LABEL = 36;

export interface PlotOptions {
  title?: string | undefined;
  /** A logarithmic y axis. */
  log?: boolean | undefined;
}

interface Layout {
  data: PlotData;
  bars: boolean;
  x(index: number): number;
  y(value: number): number;
}

const figure = (value: number) => value.toLocaleString("en-US", { maximumSignificantDigits: 12 });
const shorten = (text: string) => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text);
const colorOf = (series: number) => COLORS[series % COLORS.length];
const styleOf = (series: number) => Math.floor(series / COLORS.length) % DASHES.length;

export function plotSvg(data: PlotData, { title = data.yLabel, log = false }: PlotOptions = {}): string {
  const { xNumbers, xValues, series } = data;
  const values = series.flatMap(({ points }) => points.flatMap(({ value }) => value ?? []));
  const yScale = log ? logScale(values) : linearScale(values);
  const xScale = xNumbers && spanScale(xNumbers);
  const onLine = (value: number) => AREA.left + 20 + (AREA.width - 40) * (xScale?.place(value) ?? 0);
  const layout: Layout = {
    data,
    // A bar's length means nothing on a logarithmic axis.
    bars: !xNumbers && !log,
    x: (index) =>
      xNumbers ? onLine(xNumbers[index]) : AREA.left + (AREA.width * (index + 0.5)) / xValues.length,
    y: (value) => BOTTOM - AREA.height * Math.max(0, yScale.place(value)),
  };
  const ticks = xScale
    ? xScale.ticks.map((value) => ({ x: onLine(value), text: figure(value) }))
    : xValues.map((value, index) => ({ x: layout.x(index), text: shorten(value) }));
  const xAxis = drawXAxis(ticks, data.xLabel);
  const legend = drawLegend(layout);
  const width = Math.ceil(Math.max(LEGEND_LEFT + legend.width, AREA.left + title.length * 9 + 20));
  const height = Math.ceil(Math.max(xAxis.bottom, AREA.top + legend.height));
  const parts = [
    element("rect", { width, height, fill: "#ffffff" }),
    label(title, { x: AREA.left, y: 28, "font-size": 16, "font-weight": 600 }),
    ...drawYAxis(yScale, layout, log ? `${data.yLabel}, log scale` : data.yLabel),
    ...xAxis.parts,
    ...series.flatMap((one, index) => drawSeries(one, index, layout)),
    ...legend.parts,
  ];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${width} ${height}`,
    width,
    height,
    role: "img",
    "aria-label": `${data.yLabel} against ${data.xLabel}`,
    "font-family": "system-ui, Helvetica, Arial, sans-serif",
    "font-size": 13,
    fill: INK,
  };
  return `${element("svg", attributes, `\n${parts.join("\n")}\n`)}\n`;
}

function drawYAxis({ ticks }: Scale, { y }: Layout, title: string): string[] {
  const transform = `translate(20 ${AREA.top + AREA.height / 2}) rotate(-90)`;
  const text = (value: number) => (value >= 1e7 ? value.toExponential().replace("+", "") : figure(value));
  return [
    ...ticks.flatMap((value) => [
      element("line", {
        x1: AREA.left,
        x2: AREA.left + AREA.width,
        y1: y(value),
        y2: y(value),
        stroke: GRID,
      }),
      label(text(value), { x: AREA.left - 8, y: y(value) + 4, "text-anchor": "end", fill: FAINT }),
    ]),
    label(title, { transform, "text-anchor": "middle" }),
  ];
}

/** Labels that would collide are turned, and if there are very many, thinned out. */
function drawXAxis(ticks: { x: number; text: string }[], title: string) {
  const widest = CHARACTER_WIDTH * Math.max(...ticks.map(({ text }) => text.length));
  const turned = widest > AREA.width / ticks.length - 4;
  const every = Math.ceil(ticks.length / 24);
  const titleY = BOTTOM + (turned ? 46 + widest * 0.57 : 46);
  const labels = ticks
    .filter((_, index) => index % every === 0)
    .flatMap(({ x, text }) => [
      element("line", { x1: x, x2: x, y1: BOTTOM, y2: BOTTOM + 5, stroke: FAINT }),
      label(text, {
        transform: `translate(${x.toFixed(1)} ${BOTTOM + 20})${turned ? " rotate(-35)" : ""}`,
        "text-anchor": turned ? "end" : "middle",
        fill: FAINT,
      }),
    ]);
  const parts = [
    element("line", { x1: AREA.left, x2: AREA.left + AREA.width, y1: BOTTOM, y2: BOTTOM, stroke: FAINT }),
    ...labels,
    label(title, { x: AREA.left + AREA.width / 2, y: titleY, "text-anchor": "middle" }),
  ];
  return { parts, bottom: titleY + 16 };
}

function drawSeries({ label: name, points }: Series, series: number, { data, bars, x, y }: Layout): string[] {
  const barWidth = Math.min(64, (0.8 * AREA.width) / points.length / data.series.length);
  const beside = series - (data.series.length - 1) / 2;
  const marks = points.flatMap(({ value, row }, index) => {
    const what = [name, data.xValues[index]].filter(Boolean).join(", ");
    const centre = x(index) + beside * (bars ? barWidth : 9);
    if (row?.reason) return titled(`${what}: ${row.reason}`, cross(centre, BOTTOM - 9, colorOf(series)));
    if (value === null) return [];
    const mark = bars
      ? bar(centre - barWidth / 2, y(value), barWidth * 0.92, BOTTOM - y(value), series)
      : marker(x(index), y(value), series);
    return titled(`${what}: ${figure(value)}`, mark);
  });
  if (bars) return marks;

  // The line breaks at a point that has no value.
  const order = points.map((_, index) => index).sort((a, b) => x(a) - x(b));
  const path = order.map((index, place) => {
    const { value } = points[index];
    const joined = place > 0 && points[order[place - 1]].value !== null;
    return value === null ? "" : `${joined ? "L" : "M"}${x(index).toFixed(1)} ${y(value).toFixed(1)}`;
  });
  return [stroke(path.join(""), series), ...marks];
}

function drawLegend({ data, bars }: Layout) {
  const named = data.series.length > 1 || data.seriesLabel !== "";
  const impossible = data.series.some(({ points }) => points.some(({ row }) => row?.reason));
  const middle = LEGEND_LEFT + 12;
  const swatch = (series: number) => (y: number) =>
    bars
      ? bar(middle - 7, y - 7, 14, 14, series)
      : stroke(`M${LEGEND_LEFT} ${y}h24`, series) + marker(middle, y, series);
  const entries = [
    ...(named ? data.series.map((one, series) => ({ text: shorten(one.label), draw: swatch(series) })) : []),
    ...(impossible ? [{ text: "impossible", draw: (y: number) => cross(middle, y, FAINT) }] : []),
  ];
  const parts = entries.map(({ text, draw }, row) => {
    const y = AREA.top + (row + 1) * LEGEND_ROW;
    return draw(y) + label(text, { x: LEGEND_LEFT + 32, y: y + 4 });
  });
  const heading = shorten(data.seriesLabel);
  if (named) parts.push(label(heading, { x: LEGEND_LEFT, y: AREA.top + 4, "font-weight": 600 }));
  const longest = Math.max(heading.length - 4, ...entries.map(({ text }) => text.length));
  const width = entries.length > 0 ? 48 + longest * CHARACTER_WIDTH : 0;
  return { parts, width, height: (entries.length + 1) * LEGEND_ROW };
}

function stroke(d: string, series: number): string {
  const dashes = { "stroke-dasharray": DASHES[styleOf(series)] };
  return element("path", { d, fill: "none", stroke: colorOf(series), "stroke-width": 2, ...dashes });
}

function marker(x: number, y: number, series: number): string {
  const d = `M${x.toFixed(1)} ${y.toFixed(1)}${MARKERS[series % MARKERS.length]}`;
  return element("path", {
    d,
    fill: "#ffffff",
    "fill-opacity": 0.4,
    stroke: colorOf(series),
    "stroke-width": 1.5,
  });
}

function bar(x: number, y: number, width: number, height: number, series: number): string {
  return element("rect", { x, y, width, height, fill: colorOf(series), opacity: 1 - 0.24 * styleOf(series) });
}

function cross(x: number, y: number, color: string): string {
  return element("path", {
    d: `M${x.toFixed(1)} ${y}m-3.5-3.5l7 7m0-7l-7 7`,
    stroke: color,
    "stroke-width": 2,
  });
}
