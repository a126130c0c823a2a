import type { ComponentChildren } from "preact";

export interface Bar {
  /** Read out before the figure. */
  name: string;
  /** Of the full width. Null leaves room for `text` alone, such as a reason. */
  fraction: number | null;
  text: string;
  color: string;
  current?: boolean;
  onClick?: (() => void) | undefined;
}

export interface BarGroup {
  label: ComponentChildren;
  bars: Bar[];
}

function BarLine({ name, fraction, text, color, current, onClick }: Bar) {
  const style = { "--color": color, "--fraction": Math.max(0, fraction ?? 0) };
  const content = (
    <>
      <span class="visually-hidden">{name}: </span>
      <span class={fraction === null ? "bar-none" : "bar-ink"} />
      <span class="bar-text" title={fraction === null ? text : undefined}>
        {text}
      </span>
    </>
  );
  return onClick ? (
    <button type="button" class="bar" style={style} aria-current={current || undefined} onClick={onClick}>
      {content}
    </button>
  ) : (
    <div class="bar" style={style}>
      {content}
    </div>
  );
}

/** Bars lie on their side, so that long names fit on a phone. As `dots`, only their ends are drawn. */
export function Bars({
  label,
  groups,
  dots,
}: {
  label: string;
  groups: readonly BarGroup[];
  dots?: boolean;
}) {
  return (
    <ul class={dots ? "bars dots" : "bars"} aria-label={label}>
      {groups.map((group, at) => (
        <li key={at}>
          <span>{group.label}</span>
          <div>
            {group.bars.map((bar) => (
              <BarLine key={bar.name} {...bar} />
            ))}
          </div>
        </li>
      ))}
    </ul>
  );
}

const SERIES_COLORS = 7;
export const seriesColor = (series: number): string => `var(--series-${series % SERIES_COLORS})`;
export const seriesDashes = (series: number): string =>
  ["none", "7 4", "2 3", "9 3 2 3"][Math.floor(series / SERIES_COLORS) % 4];
