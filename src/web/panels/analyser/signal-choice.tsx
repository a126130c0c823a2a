import { formatNumber, Select } from "../../ui/index.ts";

/** A longer menu is slow to make. Signals near the top module come first. */
const MOST_OFFERED = 1000;

interface Props {
  names: readonly string[];
  chosen: readonly string[];
  onToggle: (name: string) => void;
}

/** Puts a design's signals on the analyser, and takes them off. */
export function SignalChoice({ names, chosen, onToggle }: Props) {
  if (names.length === 0) return null;
  const offered = names.filter((name, at) => at < MOST_OFFERED || chosen.includes(name));
  const options = offered.map((value) => ({ value, label: chosen.includes(value) ? `✓ ${value}` : value }));
  return (
    <div class="row">
      <Select
        label="The design's signals"
        value=""
        options={[
          {
            value: "",
            label: `add or remove one${offered.length < names.length ? ` of the first ${formatNumber(MOST_OFFERED)}` : ""}`,
          },
          ...options,
        ]}
        onChange={onToggle}
      />
    </div>
  );
}
