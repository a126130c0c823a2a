import type { Comparison } from "../../../raster/comparison.ts";
import { axes } from "../../session/index.ts";
import { Legend } from "../../ui/index.ts";
import type { CloseUp } from "./close-up.ts";

const keyOf = ([x, y]: readonly number[]) => `${x},${y}`;

/** Each method's pixels, with what it adds to the reference method's and what it lacks. */
export function MethodPictures({ comparison, closeUp }: { comparison: Comparison; closeUp: CloseUp }) {
  const { methods, reference } = comparison;
  const { xmin, xmax, ymin, ymax } = closeUp.window;
  const standard = closeUp.pixels[methods.findIndex(({ method }) => method === reference)];
  const inStandard = new Set(standard.map(keyOf));
  const cell = ([x, y, coverage]: readonly number[], look: string) => (
    <rect
      key={keyOf([x, y])}
      class={look}
      x={x - xmin + 0.08}
      y={(axes.value.ySign === 1 ? y - ymin : ymax - y) + 0.08}
      width={0.84}
      height={0.84}
      fill-opacity={coverage}
    />
  );
  return (
    <>
      <div class="method-pictures glass">
        {methods.map(({ method, extra, missing }, index) => {
          const own = new Set(closeUp.pixels[index].map(keyOf));
          return (
            <figure key={method}>
              <svg
                viewBox={`0 0 ${xmax - xmin + 1} ${ymax - ymin + 1}`}
                role="img"
                aria-label={`${method} adds ${extra.count} pixels and lacks ${missing.count}`}
              >
                {closeUp.pixels[index].map((pixel) =>
                  cell(pixel, inStandard.has(keyOf(pixel)) ? "same" : "extra"),
                )}
                {standard.filter((pixel) => !own.has(keyOf(pixel))).map((pixel) => cell(pixel, "missing"))}
              </svg>
              <figcaption class="small">{method}</figcaption>
            </figure>
          );
        })}
        <Legend
          items={[
            { color: "var(--processor)", label: `as ${reference}` },
            { color: "var(--bus)", label: "extra" },
            { color: "var(--line-strong)", label: "missing (hollow)" },
          ]}
        />
      </div>
      {!closeUp.whole && (
        <p class="small muted">
          A close-up, from ({xmin}, {ymin}) to ({xmax}, {ymax}).
        </p>
      )}
    </>
  );
}
