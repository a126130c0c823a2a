// The budget's sums, each with its formula and with the figures put in.

import { signal } from "@preact/signals";
import { needsOldWord } from "../../../../hardware/parts/frame-buffer.ts";
import { Command } from "../../../../hardware/program/command.ts";
import type { Config } from "../../../../hardware/settings/config.ts";
import type { ArbiterBudget, Budget } from "../../../experiment/budget.ts";
import { exercisesFor, type Givens } from "../../../experiment/exercises.ts";
import { exerciseSums, type Sum } from "../../../export/budget.ts";
import { formatBytes } from "../../../export/units.ts";
import { page } from "../../session/index.ts";
import {
  formatNumber,
  formatPercent,
  formatSeconds,
  Note,
  plural,
  Table,
  TextField,
} from "../../ui/index.ts";
import { messageOf } from "./with-worker.ts";

function memorySum({ memoryBytes }: Budget, { memory, tile, wordPixels, depth, buffers }: Config): Sum {
  const [formula, working] = tile
    ? [
        "⌈width / tile⌉ × ⌈height / tile⌉ × bytes a tile",
        `⌈${memory.width} / ${tile.width}⌉ × ⌈${memory.height} / ${tile.height}⌉ × ${(tile.width * tile.height * depth) / 8}`,
      ]
    : [
        "⌈width / word⌉ × height × bytes a word",
        `⌈${memory.width} / ${wordPixels}⌉ × ${memory.height} × ${(wordPixels * depth) / 8}`,
      ];
  return ["Memory", `pages × ${formula}`, `${buffers} × ${working}`, formatBytes(memoryBytes)];
}

function boardSums({ dram, writeClocks, pixelSeconds }: Budget, settings: Config): Sum[] {
  const { divider, dramMissClocks, memory } = settings;
  const clock: Sum = [
    "Processor's clock",
    "divider × pixel time",
    `${divider} × ${formatSeconds(pixelSeconds)}`,
    formatSeconds(divider * pixelSeconds),
  ];
  const line = (name: string, where: string, pixels: number, misses: number): Sum => [
    name,
    `pixels × L + rows opened × dram.miss, ${where}`,
    `${pixels} × ${writeClocks} + ${misses} × ${dramMissClocks}`,
    plural(pixels * writeClocks + misses * dramMissClocks, "clock"),
  ];
  const lines = dram && [
    line("A level line", "along the top", memory.width, dram.levelLineMisses),
    line("A vertical line", "down the left side", memory.height, dram.verticalLineMisses),
  ];
  return [...(divider > 1 ? [clock] : []), ...(lines ?? [])];
}

export function budgetSums(budget: Budget, settings: Config): Sum[] {
  const { mode, readClocks, writeClocks, fetchClocks, addressClocks, queueLength } = settings;
  const { fetchesAFrame, refreshShare } = budget.arbiters.find(
    ({ arbiter }) => arbiter === settings.arbiter,
  ) as ArbiterBudget;
  const frame = formatNumber(budget.frameClocks);
  const packed = needsOldWord(settings, Command.Replace);
  return [
    [
      "Pixel time",
      "1 / pixel clock",
      `1 / ${formatNumber(mode.pixelClockHz)} Hz`,
      formatSeconds(budget.pixelSeconds),
    ],
    [
      "Frame",
      "columns × lines, with blanking",
      `${mode.horizontal.total} × ${mode.vertical.total}`,
      `${frame} clocks`,
    ],
    memorySum(budget, settings),
    [
      "Refresh reads",
      "bytes fetched in a frame × frames a second",
      `${formatBytes(budget.refreshBytesASecond / mode.frameHz)} × ${formatNumber(mode.frameHz)}`,
      `${formatBytes(budget.refreshBytesASecond)}/s`,
    ],
    [
      "Refresh's share",
      `fetches × ${fetchClocks === readClocks ? "read" : "fetch"} / frame`,
      `${formatNumber(fetchesAFrame)} × ${fetchClocks} / ${frame}`,
      formatPercent(refreshShare),
    ],
    [
      "An access, L",
      packed ? "read + write, as pixels share a byte" : "write",
      packed ? `${readClocks} + ${writeClocks}` : `${writeClocks}`,
      plural(budget.writeClocks, "clock"),
    ],
    [
      "Between accesses, G",
      queueLength === 1 ? "address + 1, with a queue of one" : "address",
      queueLength === 1 ? `${addressClocks} + 1` : `${addressClocks}`,
      plural(budget.gapClocks, "clock"),
    ],
    ...boardSums(budget, settings),
  ];
}

export function Sums({ label, sums }: { label: string; sums: Sum[] }) {
  return (
    <Table
      label={label}
      rows={sums}
      columns={[
        { title: "quantity", cell: ([quantity]) => quantity },
        {
          title: "formula",
          cell: ([, formula, working]) => (
            <>
              <span class="formula">{formula}</span> <span class="working">{working}</span>
            </>
          ),
        },
        { title: "result", numeric: true, cell: ([, , , result]) => result },
      ]}
    />
  );
}

/** The command line keeps to ASCII. */
const typeset = (sum: Sum) =>
  sum.map((text) =>
    text
      .replaceAll(" x ", " × ")
      .replaceAll(" - ", " − ")
      .replace(/\bus\b/g, "µs"),
  ) as Sum;

class Exercise {
  readonly givens = signal<Givens>({});
}

/** While what was typed is wrong, the sums are those of the mode alone. */
export function workExercises(settings: Config) {
  try {
    return { exercises: exercisesFor(settings, page.part(Exercise).givens.value), fault: undefined };
  } catch (error) {
    return { exercises: exercisesFor(settings), fault: messageOf(error) };
  }
}

export function Exercises(props: { budget: Budget; settings: Config; fault: string | undefined }) {
  const { givens } = page.part(Exercise);
  const field = (name: keyof Givens, label: string, example: string) => (
    <TextField
      label={label}
      size={7}
      placeholder={example}
      value={givens.value[name] ?? ""}
      onCommit={(text) => {
        givens.value = { ...givens.value, [name]: text.trim() || undefined };
      }}
    />
  );
  return (
    <>
      <h3>The textbook's exercises</h3>
      <p class="muted small">If an exercise gives retrace as times, such as 5us and 500us, type them here.</p>
      <div class="row">
        {field("hRetrace", "Horizontal retrace", "")}
        {field("vRetrace", "Vertical retrace", "")}
        {field("refresh", "Refresh rate", `${formatNumber(props.budget.exercises.refreshHz)} Hz`)}
      </div>
      {props.fault && <Note tone="bad">{props.fault}</Note>}
      <Sums label="The textbook's exercises" sums={exerciseSums(props.budget, props.settings).map(typeset)} />
    </>
  );
}
