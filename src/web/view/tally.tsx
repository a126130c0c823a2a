import { live } from "../session/state.ts";
import { formatNumber } from "../ui/format.ts";
import { Term } from "../ui/term.tsx";
import { inMotion } from "./options.ts";

/** Counting the writes shown takes a pass over a frame's clocks, too slow to do at every picture beyond this. */
const QUICK_FRAME_CLOCKS = 500_000;

/** How many writes have got how far. The gap between the last two bars is what the beam has not lit. */
export function Tally() {
  const { display } = live.value;
  const stored = display.writes;
  const issued = stored + display.inFlight().filter(({ op }) => op !== "read").length;
  const counted = display.config.mode.frameClocks <= QUICK_FRAME_CLOCKS || !inMotion();
  const rows = [
    ["issued", "queue", issued],
    ["stored", "memory", stored],
    ["shown", "pixel", counted ? (display.counters.latency.summary()?.count ?? 0) : null],
  ] as const;
  return (
    <dl class="tally">
      {rows.map(([name, token, count]) => (
        <div key={name} style={`--stage: var(--${token}); --share: ${(100 * (count ?? 0)) / (issued || 1)}%`}>
          <dt>
            <Term name={name} />
          </dt>
          <dd data-testid={`tally-${name}`}>{formatNumber(count)}</dd>
        </div>
      ))}
    </dl>
  );
}
