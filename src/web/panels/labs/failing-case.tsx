import { useMemo } from "preact/hooks";
import { comparisonOf, MARK_NAMES, type Mark } from "../../../labs/comparison.ts";
import type { FailingCase } from "../../../labs/verdict.ts";
import type { Point } from "../../../raster/method.ts";
import type { ClipWindow } from "../../../raster/sink.ts";
import { Button } from "../../ui/index.ts";
import { useOverlay } from "../../view/grid.ts";
import { scrollToScreen, showFailingCase, shownArgs } from "./bench.ts";
import { unbroken } from "./unbroken.ts";

/** Each differs in shape as well as in colour. Paths are relative to a cell's top left. */
const SHAPES: Record<Mark, string> = {
  right: "m.08 .08h.84v.84h-.84z",
  missing: "m.17 .17h.66v.66h-.66z",
  wrong: "m.18 .18l.64 .64m0 -.64l-.64 .64",
  repeated: "m.5 0l.5 .5l-.5 .5l-.5 -.5z",
};
const MARKS = Object.keys(SHAPES) as Mark[];
const MOST_CELLS_RULED = 80;
const MOST_OVERLAID = 5000;

const pathOf = (points: readonly Point[], mark: Mark) =>
  points.map(([x, y]) => `M${x} ${y}${SHAPES[mark]}`).join("");

function Pixels(props: {
  title: string;
  bounds: ClipWindow;
  window: ClipWindow | null;
  marks: [Point, Mark][];
}) {
  const { title, window, marks } = props;
  const { xmin, ymin, xmax, ymax } = props.bounds;
  const [width, height] = [xmax - xmin + 1, ymax - ymin + 1];
  const rule = (count: number, line: (at: number) => string) =>
    Array.from({ length: count + 1 }, (_, at) => line(at)).join("");
  const groups = MARKS.map((mark) => ({
    mark,
    points: marks.flatMap(([point, own]) => (own === mark ? [point] : [])),
  })).filter(({ points }) => points.length > 0);
  const summary = groups.map(({ mark, points }) => `${points.length} ${MARK_NAMES[mark]}`).join(", ");
  return (
    <figure>
      <figcaption class="muted small">{title}</figcaption>
      <svg
        class="glass"
        viewBox={`${xmin} ${ymin} ${width} ${height}`}
        role="img"
        aria-label={`${title}: ${summary || "no pixels"}`}
      >
        {Math.max(width, height) <= MOST_CELLS_RULED && (
          <path
            class="rules"
            d={
              rule(width, (x) => `M${xmin + x} ${ymin}v${height}`) +
              rule(height, (y) => `M${xmin} ${ymin + y}h${width}`)
            }
          />
        )}
        {window && (
          <rect
            class="window"
            x={window.xmin}
            y={window.ymin}
            width={window.xmax - window.xmin + 1}
            height={window.ymax - window.ymin + 1}
          />
        )}
        {groups.map(({ mark, points }) => (
          <path key={mark} class={mark} d={pathOf(points, mark)} />
        ))}
      </svg>
    </figure>
  );
}

/** `isCurrent` says that the editor still has the text that failed. */
export function FailingCaseView({ failing, isCurrent }: { failing: FailingCase; isCurrent: boolean }) {
  const { bounds, expected, actual } = useMemo(() => comparisonOf(failing), [failing]);
  const { call, failure, window, firstWrongWrite: write } = failing;

  useOverlay((grid) => {
    if (!isCurrent || shownArgs.value !== failing.args) return;
    for (const [[x, y], mark] of actual.slice(0, MOST_OVERLAID)) {
      if (mark === "right") grid.dot(x, y, "good", 1.5);
      else grid.box(x, y, mark === "wrong" ? "bad" : "warn", { dashed: mark === "missing" });
    }
  });

  return (
    <section class="stack lab-case" aria-label="Smallest failing case">
      <h3>Smallest failing case</h3>
      <p>
        <code>{call}</code>: {unbroken(failure)}.
      </p>
      <div class="lab-pictures">
        <Pixels
          title="Expected"
          bounds={bounds}
          window={window}
          marks={expected.map((point) => [point, "right"])}
        />
        <Pixels title="Yours" bounds={bounds} window={window} marks={actual} />
      </div>
      <ul class="legend">
        {MARKS.filter((mark) => actual.some(([, own]) => own === mark)).map((mark) => (
          <li key={mark}>
            <svg viewBox="0 0 1 1" aria-hidden="true">
              <path class={mark} d={pathOf([[0, 0]], mark)} />
            </svg>
            {MARK_NAMES[mark]}
          </li>
        ))}
        <li class="push">{`top left (${bounds.xmin}, ${bounds.ymin})`}</li>
      </ul>
      <div class="row">
        <Button
          icon="target"
          disabled={!isCurrent}
          onClick={() => showFailingCase(failing).then(scrollToScreen)}
        >
          {write ? "Go to the first wrong write" : "Show it on the screen"}
        </Button>
        {write && (
          <span class="muted small">{`(${write.x}, ${write.y}), line ${write.line}, clock ${write.stored}`}</span>
        )}
      </div>
    </section>
  );
}
