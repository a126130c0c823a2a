import { useMemo } from "preact/hooks";
import { parseNumber } from "../../../labs/numbers.ts";
import { answerSheet, readAnswers } from "../../../labs/predict/answers.ts";
import { questionFor } from "../../../labs/predict/question.ts";
import type { PredictLab } from "../../../labs/predict/read.ts";
import { toDevice } from "../../../program/origin.ts";
import { normalizeLines, normalizeTyped } from "../../../source/decode.ts";
import { axes } from "../../session/index.ts";
import { useOverlay } from "../../view/grid.ts";
import { heldLab } from "./held.ts";
import { results } from "./marking.ts";
import { saveEntry, student, workFor } from "./notebook.ts";
import { traceFor } from "./predict-scene.ts";

const MAX_CELL_LENGTH = 20;

export function AnswerTable({ lab }: { lab: PredictLab }) {
  const question = useMemo(() => questionFor(lab, student.value), [lab, student.value]);
  const trace = useMemo(() => traceFor(lab, question), [question]);
  const rowsOf = (text: string) => readAnswers(text, lab).rows;
  const answers = rowsOf(workFor(lab).text);
  const result = results.value.get(lab);
  const checked = result?.verdict.seed === question.seed ? rowsOf(result.text) : undefined;

  /** Writes a block of cells, from one cell or from a paste. */
  function put(top: number, left: number, block: string[][]): void {
    const rows = rowsOf(workFor(lab).text);
    for (const [down, cells] of block.entries()) {
      const old = rows.get(top + down);
      rows.set(
        top + down,
        lab.checks.map((_, at) => cells[at - left]?.slice(0, MAX_CELL_LENGTH) ?? old?.[at] ?? ""),
      );
    }
    saveEntry(lab.id, { text: answerSheet(lab, question, rows) });
  }

  function paste(event: ClipboardEvent, row: number, column: number): void {
    const text = normalizeLines(event.clipboardData?.getData("text") ?? "").replace(/\n+$/, "");
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    (event.currentTarget as HTMLElement).blur();
    const sheet = readAnswers(text, lab);
    if (sheet.rows.size > 0 && sheet.problems.length === 0)
      for (const [at, cells] of sheet.rows) put(at, 0, [cells]);
    else
      put(
        row,
        column,
        text.split("\n", question.rows.length).map((line) => line.split("\t")),
      );
  }

  // The true curve, and the student's own pixels as they are typed.
  useOverlay((grid) => {
    if (!trace || heldLab.value !== lab) return;
    const device = ([x, y]: readonly number[]) => toDevice(axes.value, x, y);
    for (const path of trace.curve) grid.path(path.map(device), "algorithm");
    const columns = ["x", "y"].map((name) => lab.checks.findIndex(({ column }) => column === name));
    for (const [row, cells] of answers) {
      const point = columns.map(
        (at, axis) => trace.centre[axis] + parseNumber(normalizeTyped(cells[at] ?? "")),
      );
      if (!point.every(Number.isInteger)) continue;
      grid.fill(...device(point), "processor", 0.45);
      if (grid.cell >= grid.rem) grid.label(...device(point), String(row));
    }
  });

  return (
    <table class="table lab-answers" aria-label="Your answers" onKeyDown={moveInColumn}>
      <thead>
        <tr>
          <th scope="col">{question.rowHeading}</th>
          {lab.checks.map(({ heading }, at) => (
            <th key={at} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {question.rows.map((_, row) => (
          <tr key={row}>
            <th scope="row">{row}</th>
            {lab.checks.map(({ heading }, column) => {
              const value = answers.get(row)?.[column] ?? "";
              const isRight =
                value !== "" && checked?.get(row)?.[column] === value
                  ? result?.verdict.cells?.[row][column]
                  : undefined;
              return (
                <td key={column} data-right={isRight}>
                  <input
                    // Uncontrolled while it has the focus, since what is stored is tidied.
                    ref={(input) => {
                      if (input && input !== document.activeElement) input.value = value;
                    }}
                    type="text"
                    aria-label={`${heading} at ${question.rowHeading} = ${row}`}
                    aria-invalid={isRight === false}
                    maxLength={MAX_CELL_LENGTH}
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck={false}
                    onInput={({ currentTarget }) => put(row, column, [[currentTarget.value]])}
                    onPaste={(event) => paste(event, row, column)}
                  />
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Enter and the arrows move as in a spreadsheet. Ctrl+Enter is left for checking. */
function moveInColumn(event: KeyboardEvent): void {
  const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  const cell = (event.target as HTMLElement).closest("td");
  if (!step || !cell || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const { rowIndex } = cell.parentElement as HTMLTableRowElement;
  const input = (event.currentTarget as HTMLTableElement).rows[rowIndex + step]?.cells[
    cell.cellIndex
  ].querySelector("input");
  input?.focus();
  input?.select();
}
