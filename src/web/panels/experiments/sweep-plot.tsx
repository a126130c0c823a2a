// A sweep on the page: lines over numbers and bars over names, as in the file that it downloads.
import { useSignal } from "@preact/signals";
import type { PlotData, Series } from "../../../experiment/series.ts";
import type { SweepRow } from "../../../experiment/sweep.ts";
import { MARKERS, MAX_SERIES } from "../../../export/plot.ts";
import { linearScale, logScale, spanScale } from "../../../export/scale.ts";
import { formatNumber, Note } from "../../ui/index.ts";
import { type Bar, Bars, seriesColor, seriesDashes } from "./bars.tsx";
import { Chart, type Place } from "./chart.tsx";
import { opened, openRow } from "./sweep-state.ts";

const MOST_BARS = 200;
/** With more points than this in a series, the line alone is clearer. */
const MOST_MARKERS = 80;
const REACH = 22;
const CROSS = "m-3.5-3.5l7 7m0-7l-7 7";

interface PlotProps {
  data: PlotData;
  log: boolean;
}

export const settingsText = ({ settings }: SweepRow): string =>
  Object.entries(settings)
    .map(([name, value]) => `${name} ${value}`)
    .join(", ");

/** Three decimals would round a short time in milliseconds to nothing. */
export const formatFigure = (value: number | null): string =>
  value !== null && value < 1 ? String(Number(value.toPrecision(3))) : formatNumber(value);

const valuesOf = ({ series }: PlotData) =>
  series.flatMap(({ points }) => points.flatMap(({ value }) => value ?? []));

function Key({ data, lines }: { data: PlotData; lines: boolean }) {
  const impossible = data.series.some(({ points }) => points.some(({ row }) => row?.reason));
  return (
    <ul class="legend" aria-label="Key">
      {data.seriesLabel && <li>{data.seriesLabel}:</li>}
      {data.seriesLabel &&
        data.series.map(({ label }, series) => (
          <li key={label}>
            {lines ? (
              <svg class="key" viewBox="-12 -7 24 14" aria-hidden="true" stroke={seriesColor(series)}>
                <path d="M-12 0h24" stroke-dasharray={seriesDashes(series)} />
                <path d={`M0 0${MARKERS[series % MARKERS.length]}`} />
              </svg>
            ) : (
              <span class="swatch" style={{ background: seriesColor(series) }} />
            )}
            {label}
          </li>
        ))}
      {impossible && <li>✕ impossible</li>}
    </ul>
  );
}

function BarPlot({ data, log }: PlotProps) {
  const values = valuesOf(data);
  const greatest = Math.max(...values) || 1;
  const place = log ? logScale(values).place : (value: number) => value / greatest;
  const barFor = ({ points, label }: Series, series: number, at: number): Bar => {
    const { value, row } = points[at];
    return {
      name: row ? settingsText(row) : label,
      fraction: value === null ? null : place(value),
      text: row?.reason ? `✕ ${row.reason}` : row ? formatFigure(value) : "not run",
      color: seriesColor(series),
      current: row !== undefined && row === opened.value?.row,
      onClick: row?.measurement ? () => openRow(row) : undefined,
    };
  };
  const groups = data.xValues.map((label, at) => ({
    label,
    bars: data.series.map((one, series) => barFor(one, series, at)),
  }));
  const title = `${data.yLabel}${log ? ", log scale" : ""}, by ${data.xLabel}`;
  return (
    <>
      <p class="small">{title}</p>
      <Bars label={title} groups={groups} dots={log} />
      <Key data={data} lines={false} />
      <p class="small muted">Choose a {log ? "point" : "bar"} to open its run.</p>
    </>
  );
}

interface Mark {
  x: number;
  y: number;
  value: number | null;
  row: SweepRow | undefined;
}

function LinePlot({ data, log, xNumbers }: PlotProps & { xNumbers: number[] }) {
  const pointed = useSignal<Mark | null>(null);
  const values = valuesOf(data);
  const marksOf = ({ x, y, bottom }: Place): Mark[][] =>
    data.series.map(({ points }, series) =>
      points
        .map(({ value, row }, at) => ({
          // Crosses stand side by side at the foot of the plot.
          x: x(xNumbers[at]) + (value === null ? 8 * (series - (data.series.length - 1) / 2) : 0),
          y: value === null ? bottom - 8 : y(value),
          value,
          row,
        }))
        .sort((a, b) => a.x - b.x),
    );

  const onPointer = (event: MouseEvent, at: { x: number; y: number }, place: Place) => {
    const away = ({ x, y }: Mark) => Math.hypot(x - at.x, y - at.y);
    const near = marksOf(place)
      .flat()
      .filter((mark) => (mark.value !== null || mark.row?.reason) && away(mark) < REACH)
      .sort((a, b) => away(a) - away(b))
      .at(0);
    const next = event.type === "pointerleave" ? null : (near ?? null);
    if (next?.row !== pointed.value?.row) pointed.value = next;
    if (event.type === "click" && near?.row) openRow(near.row);
  };

  const drawSeries = (marks: Mark[], series: number) => {
    // The line breaks where there is no value.
    const line = marks.map(({ x, y, value }, at) =>
      value === null ? "" : `${at > 0 && marks[at - 1].value !== null ? "L" : "M"}${x} ${y}`,
    );
    return (
      <g key={series} class="series" stroke={seriesColor(series)} data-series={data.series[series].label}>
        <path d={line.join("")} stroke-dasharray={seriesDashes(series)} />
        {marks.map(({ x, y, value, row }, at) => {
          if (row?.reason) return <path key={at} class="cross" d={`M${x} ${y}${CROSS}`} />;
          if (value === null || marks.length > MOST_MARKERS) return null;
          return <path key={at} class="point" d={`M${x} ${y}${MARKERS[series % MARKERS.length]}`} />;
        })}
      </g>
    );
  };
  const ring = (marks: Mark[], row: SweepRow | undefined, look: string) => {
    const mark = row && marks.find((one) => one.row === row);
    return mark && <circle class={look} cx={mark.x} cy={mark.y} r={10} />;
  };

  const { row, value = null } = pointed.value ?? {};
  return (
    <div class={row?.measurement ? "line-plot pointing" : "line-plot"}>
      <Chart
        xLabel={data.xLabel}
        yLabel={log ? `${data.yLabel}, log scale` : data.yLabel}
        xScale={spanScale(xNumbers)}
        yScale={log ? logScale(values) : linearScale(values)}
        height={290}
        inset={22}
        description={`${data.yLabel} against ${data.xLabel}. The table of rows has the figures.`}
        onPointer={onPointer}
      >
        {(place) => {
          const marks = marksOf(place);
          return (
            <>
              {marks.map(drawSeries)}
              {ring(marks.flat(), row, "pointed")}
              {ring(marks.flat(), opened.value?.row, "opened")}
            </>
          );
        }}
      </Chart>
      <Key data={data} lines />
      <p class={row ? "small readout" : "small readout muted"} data-testid="readout">
        {row
          ? `${settingsText(row)}: ${row.reason ?? formatFigure(value)}`
          : "Choose a point to open its run."}
      </p>
    </div>
  );
}

export function SweepPlot({ data, log }: PlotProps) {
  const { series, xValues, xNumbers } = data;
  if (series.length > MAX_SERIES || (!xNumbers && series.length * xValues.length > MOST_BARS)) {
    return (
      <Note tone="warn">
        A plot holds up to {MAX_SERIES} series or {MOST_BARS} bars. Put another setting along the axis, or
        vary less. The rows below are complete.
      </Note>
    );
  }
  return xNumbers ? (
    <LinePlot data={data} log={log} xNumbers={xNumbers} />
  ) : (
    <BarPlot data={data} log={log} />
  );
}
