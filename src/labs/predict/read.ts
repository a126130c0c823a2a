import { type Field, readCheck, together } from "../field.ts";
import type { Check, LabText } from "../lab.ts";
import { fillIn, parseRange, type Range } from "../numbers.ts";
import type { Mistake } from "../verdict.ts";
import { columnOf, type Subject, TRIAL_SEEDS, tableOf, valuesFor } from "./question.ts";

export const PREDICT_FIELDS = ["variables", "trace", "scene", "mistakes"];

export interface PredictCheck extends Check {
  column: string;
  heading: string;
}

/** Recognised when a column of answers is what another subject, or another column, would give. */
export interface PredictMistake extends Mistake {
  subject: Subject;
  swap: Record<string, string>;
}

export interface PredictLab extends LabText {
  kind: "predict";
  variables: [name: string, choices: Range[]][];
  subject: Subject;
  checks: PredictCheck[];
  mistakes: PredictMistake[];
}

export function readPredict(root: Field): Omit<PredictLab, keyof LabText> {
  const variables = root.get("variables").optional(readVariables) ?? [];
  const trials = TRIAL_SEEDS.map((seed) => valuesFor(variables, seed));
  const readSubject = (parent: Field): Subject | undefined => {
    const [kind, another] = (["trace", "scene"] as const).filter((name) => parent.get(name).present);
    if (another) parent.get(another).fail("give either trace or scene, not both");
    if (!kind) return undefined;
    const subject = { kind, template: parent.get(kind).text() };
    for (const values of trials) parent.get(kind).explain(() => tableOf(subject, values));
    return subject;
  };
  const subject = readSubject(root) ?? root.fail("a predict lab needs a trace or a scene to ask about");
  const readColumn = (field: Field, of = subject) =>
    field.explain(() => columnOf(tableOf(of, trials[0]), field.word()));
  const readProse = (field: Field) => field.explain(() => fillIn(field.text(), trials[0]));

  const [checks, mistakes] = together([
    () =>
      root.get("checks").list((item): PredictCheck => {
        const { column, heading, ...rest } = item.fields("name", "points", "column", "heading");
        const title = heading.optional((field) => field.line()) ?? column.line();
        return { ...readCheck(rest), column: readColumn(column), heading: title };
      }, 12),
    () =>
      root.get("mistakes").optional((list) =>
        list.list((item): PredictMistake => {
          const { id, feedback, swap } = item.fields("id", "feedback", "trace", "scene", "swap");
          const own = readSubject(item);
          if (!own && !swap.present) item.fail("a mistake needs a trace, a scene or a swap");
          const swaps = swap.optional((field) => field.entries()) ?? [];
          const table = tableOf(subject, trials[0]);
          const pairs = swaps.map(([asked, given]) => [
            given.explain(() => columnOf(table, asked)),
            readColumn(given, own),
          ]);
          return {
            id: id.word(),
            feedback: feedback.line(),
            subject: own ?? subject,
            swap: Object.fromEntries(pairs),
          };
        }, 20),
      ) ?? [],
    () => [root.get("goal"), root.get("handout")].map((field) => field.optional(readProse)),
    () => root.get("hints").optional((field) => field.list(readProse)),
  ]);
  return { kind: "predict", variables, subject, checks, mistakes };
}

function readVariables(field: Field): PredictLab["variables"] {
  return field.entries().map(([name, value]) => {
    if (!/^[a-z]\w*$/.test(name)) value.fail("a variable's name is a letter, then letters and digits");
    return [name, value.list((choice) => choice.explain(() => parseRange(choice.word())))];
  });
}
