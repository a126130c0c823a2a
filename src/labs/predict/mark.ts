import { InputError } from "../../source/problem.ts";
import { quote } from "../../source/wording.ts";
import { type CheckResult, type Mistake, type Verdict, verdictOf } from "../verdict.ts";
import { isAnswer, readAnswers } from "./answers.ts";
import { type Question, questionFor, tableIfAny } from "./question.ts";
import type { PredictLab } from "./read.ts";

/** Each check is a column, and earns its points in proportion. The verdict never gives a right value away. */
export function markPredict(lab: PredictLab, text: string, seed: string | undefined): Verdict {
  const answers = readAnswers(text, lab);
  if (answers.lab && /^[a-z\d]+(?:-[a-z\d]+)+$/.test(answers.lab) && answers.lab !== lab.id) {
    throw new InputError(`these answers are for the lab ${quote(answers.lab)}, not ${lab.id}`);
  }
  if (!(seed ?? answers.seed) && lab.variables.length > 0) {
    throw new InputError('the answers have no seed: add a line such as "seed: 12345"');
  }
  const question = questionFor(lab, seed ?? answers.seed ?? "");
  const { rows, rowHeading } = question;
  const typed = rows.map((_, row) => lab.checks.map((_, column) => answers.rows.get(row)?.[column] ?? ""));
  const cells = rows.map((row, at) =>
    lab.checks.map(({ column }, i) => isAnswer(typed[at][i], row.get(column))),
  );

  const checks = lab.checks.map(({ name, points }, column): CheckResult => {
    const right = cells.filter((row) => row[column]).length;
    const first = cells.findIndex((row) => !row[column]);
    if (first < 0) return { name, points, earned: points, failure: null };
    const given = typed[first][column];
    const fault = `at ${rowHeading} = ${first}, ${given === "" ? "there is no answer" : `${quote(given)} is wrong`}`;
    const earned = Math.floor((points * right) / rows.length);
    return { name, points, earned, failure: `${right} of ${rows.length} right; ${fault}` };
  });

  const warnings = [...answers.rows.keys()]
    .filter((row) => row >= rows.length)
    .slice(0, 1)
    .map((row) => ({ message: `there is no row ${row}: ${rowHeading} runs from 0 to ${rows.length - 1}` }));
  if (answers.seed && answers.seed !== question.seed) {
    warnings.push({
      message: `the answers give the seed ${quote(answers.seed)}, but were marked with ${quote(question.seed)}`,
    });
  }
  const mistakes = mistakesIn(lab, question, typed, cells);
  return verdictOf(checks, { problems: answers.problems, warnings, mistakes, cells, seed: question.seed });
}

/** A mistake is named if it gives all the answers in some column that has a wrong one. */
function mistakesIn(lab: PredictLab, { values }: Question, typed: string[][], cells: boolean[][]): Mistake[] {
  const named = lab.mistakes.filter(({ subject, swap }) => {
    const mistaken = tableIfAny(subject, values);
    return lab.checks.some(({ column }, at) => {
      const source = Object.hasOwn(swap, column) ? swap[column] : column;
      const answered = [...typed.keys()].filter((row) => typed[row][at] !== "" && row < mistaken.length);
      return (
        answered.some((row) => !cells[row][at]) &&
        answered.every((row) => isAnswer(typed[row][at], mistaken[row].get(source)))
      );
    });
  });
  return named.map(({ id, feedback }) => ({ id, feedback }));
}
