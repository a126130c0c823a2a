import type { Point } from "../../../raster/method.ts";
import type { Focus } from "./focus.ts";
import { clipPaths, samePoint } from "./geometry.ts";
import { chosenPixel } from "./overlay.ts";

const CELL = 40;
const REACH = { x: 2, y: 1.5 };
const RECENT_STEPS = 12;

const offsets = (reach: number) => Array.from({ length: 2 * reach + 3 }, (_, at) => at - reach - 1);

/** The few pixels around the decision, large enough to read on any screen. */
export function CloseUp({ focus }: { focus: Focus }) {
  const { trace, step, index, shape, startPixels, phase } = focus;
  const chosen = chosenPixel(focus) ?? trace.centre;
  const [cx, cy] = step?.midpoint ?? chosen;
  const place = ([x, y]: Point): Point => [(x - cx) * CELL, (y - cy) * CELL * shape.axes.ySign];
  const window = { xmin: cx - 4, xmax: cx + 4, ymin: cy - 4, ymax: cy + 4 };
  const line = (path: readonly Point[]) => path.map((point) => place(point).join(",")).join(" ");
  const near = ([x, y]: Point) => Math.abs(x - cx) < 4 && Math.abs(y - cy) < 4;
  const cells = (points: readonly Point[], kind: string, inset = 2) =>
    points.filter(near).map((point, at) => {
      const [x, y] = place(point).map((middle) => middle - CELL / 2 + inset);
      const size = CELL - 2 * inset;
      return <rect key={`${kind}${at}`} class={kind} x={x} y={y} width={size} height={size} rx={3} />;
    });

  const lattice = offsets(REACH.x).flatMap((dx) =>
    offsets(2).map((dy): Point => [chosen[0] + dx, chosen[1] + dy]),
  );
  const before = trace.steps.slice(Math.max(0, index - RECENT_STEPS), Math.max(0, index));
  const drawn = step ? [...startPixels, ...before.flatMap(({ plotted }) => plotted)] : [];
  const plotted = phase === "ahead" ? [] : (step?.plotted ?? startPixels);
  const passedOver = step?.candidates.filter((point) => !samePoint(point, chosen)) ?? [];
  const [width, height] = [(2 * REACH.x + 1) * CELL, (2 * REACH.y + 1) * CELL];
  const midpoint = step?.midpoint ? `, and the midpoint (${step.midpoint.join(", ")})` : "";
  return (
    <svg
      class="close-up glass"
      viewBox={`${-width / 2} ${-height / 2} ${width} ${height}`}
      role="img"
      aria-label={`Close-up of pixel (${chosen.join(", ")})${midpoint}`}
    >
      {cells(lattice, "empty", 1)}
      {cells(drawn, "drawn")}
      {cells(plotted, "mirrored")}
      {cells(passedOver, "candidate", 3)}
      {cells(
        plotted.filter((point) => samePoint(point, chosen)),
        "chosen",
      )}
      {lattice.map((point) => (
        <circle key={point.join()} class="centre" cx={place(point)[0]} cy={place(point)[1]} r={1.3} />
      ))}
      {clipPaths(trace.regionBoundary ? [trace.regionBoundary] : [], window).map((path) => (
        <polyline key={line(path)} class="boundary" points={line(path)} />
      ))}
      {clipPaths(trace.curve, window).map((path, at) => (
        <polyline key={at} class="curve" points={line(path)} />
      ))}
      {step?.midpoint && <circle class="midpoint" r={5.5} />}
    </svg>
  );
}
