import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Display } from "../../../../hardware/display.ts";
import type { LatencySummary } from "../../../../hardware/readings.ts";
import { formatCsv } from "../../../export/csv.ts";
import { linearScale } from "../../../export/scale.ts";
import { formatNumber, formatTime, plural } from "../../ui/index.ts";
import { Chart, type Place } from "./chart.tsx";
import { Downloads } from "./downloads.tsx";
import { binLatencies } from "./latency-bins.ts";

const FIGURES = [
  ["min", "least"],
  ["median", "median"],
  ["p99", "99th percentile"],
  ["max", "greatest"],
] as const;

export function Latency({ display, latency }: { display: Display; latency: LatencySummary }) {
  const { frameClocks, pixelClockHz } = display.config.mode;
  const pointed = useSignal(-1);
  const { widthClocks, writes } = useMemo(
    () => binLatencies(display.counters.latency, latency.max),
    [latency],
  );
  const xScale = linearScale([writes.length * widthClocks]);
  const bins = writes.map((count, bin) => [bin * widthClocks, (bin + 1) * widthClocks - 1, count]);
  const describe = ([from, to, count]: number[]) =>
    `${formatNumber(from)}${to > from ? ` to ${formatNumber(to)}` : ""} clocks: ${plural(count, "write")}`;

  const rule = ({ x, top, bottom, width }: Place, clocks: number, name: string, row: number) => {
    const flipped = x(clocks) > width - 90;
    return (
      <g class="rule" transform={`translate(${x(clocks)} 0)`}>
        <line y1={top} y2={bottom} />
        <text x={flipped ? -5 : 5} y={top + 12 + 14 * row} text-anchor={flipped ? "end" : "start"}>
          {name}
        </text>
      </g>
    );
  };

  return (
    <>
      <dl class="figures" data-testid="latency-figures">
        {FIGURES.map(([key, name]) => (
          <div key={key}>
            <dt>{name}</dt>
            <dd>
              {formatNumber(latency[key])}{" "}
              <span class="small muted">({formatTime(latency[key], pixelClockHz)})</span>
            </dd>
          </div>
        ))}
      </dl>
      <div data-testid="histogram">
        <Chart
          xLabel="latency (clocks)"
          yLabel="Writes"
          xScale={xScale}
          yScale={linearScale([Math.ceil(1.15 * Math.max(...writes))])}
          height={200}
          description={`Writes by latency. ${bins.flatMap((bin) => (bin[2] > 0 ? describe(bin) : [])).join("; ")}`}
          onPointer={({ type }, at, { x }) => {
            pointed.value =
              type === "pointerleave" ? -1 : Math.floor((at.x - x(0)) / (x(widthClocks) - x(0)));
          }}
        >
          {(place) => (
            <>
              {bins.map(([from, to, count], bin) => (
                <rect
                  key={from}
                  class={bin === pointed.value ? "bin pointed" : "bin"}
                  x={place.x(from) + 0.5}
                  width={place.x(to + 1) - place.x(from) - 1}
                  y={Math.min(place.y(count), place.bottom - Math.sign(count))}
                  height={Math.max(place.bottom - place.y(count), Math.sign(count))}
                />
              ))}
              {rule(place, latency.median + 0.5, "median", 0)}
              {xScale.place(frameClocks) <= 1 && rule(place, frameClocks, "one frame", 1)}
            </>
          )}
        </Chart>
      </div>
      <div class="row small muted">
        {bins[pointed.value]
          ? describe(bins[pointed.value])
          : `${plural(latency.count, "write")} shown, of ${formatNumber(display.writes)}.`}
        <Downloads name="latency" files={{ csv: () => formatCsv([["from", "to", "writes"], ...bins]) }} />
      </div>
    </>
  );
}
