// A Design submission is a scene, or just its settings. Only what the lab leaves open may differ from the starter.
import type { Compiled } from "../../program/compiled.ts";
import { ALL_SETTINGS, configure } from "../../program/configure.ts";
import { compileScene } from "../../scene/compile.ts";
import { settingStatements } from "../../scene/header.ts";
import { parseStatements, problemAt, type Statement, usualSpelling } from "../../scene/parse.ts";
import { optionValue } from "../../scene/shape.ts";
import { findKeyword } from "../../scene/vocabulary.ts";
import { InputError, type Problem } from "../../source/problem.ts";
import { quote } from "../../source/wording.ts";
import type { DesignLab } from "./read.ts";

export const DESIGN_LIMITS = { writes: 2_000_000, steps: 2_000_000 };

type Brief = Pick<DesignLab, "starter" | "choose" | "prices">;
type Settings = Readonly<Record<string, string>>;

/** A setting that the submission leaves out keeps the starter's value. Throws InputError. */
export function compileDesign(lab: Brief, text: string): { compiled: Compiled; price: number } {
  const given = new Map([...settingStatements(text)].map((statement) => [statement.name, statement]));
  const starterSettings = compileScene(lab.starter).settings;
  const set = Object.fromEntries(Object.entries(starterSettings).filter(([name]) => !given.has(name)));
  const drawing = drawingOf(text);
  const ownDrawing = drawingOf(lab.starter);
  // The lab's drawing goes below the submission, so that errors keep their line numbers.
  const appended = drawing.length > 0 ? [] : ownDrawing.map(({ from, to }) => lab.starter.slice(from, to));
  const compiled = compileScene([text, ...appended].join("\n"), { set, limits: DESIGN_LIMITS });
  if (given.size === 0) throw new InputError(`the submission chooses nothing: set ${lab.choose.join(", ")}`);

  const { settings } = compiled;
  const problems: Problem[] = [];
  const report = (statement: Statement | undefined, message: string) =>
    problems.push(statement ? problemAt(statement, statement, message) : { message });
  for (const [name, statement] of given) {
    if (lab.choose.includes(name) || meansTheSame(settings, name, starterSettings[name])) continue;
    report(statement, `${name} is fixed in this lab: change only ${lab.choose.join(", ")}`);
  }
  const changed = drawing.find((statement, at) => spellingOf(statement) !== spellingOf(ownDrawing[at]));
  if (changed || (drawing.length > 0 && drawing.length < ownDrawing.length)) {
    report(
      changed ?? drawing.at(-1),
      "the drawing is fixed in this lab: keep the starter's, or leave it all out",
    );
  }
  let price = 0;
  for (const [name, offers] of lab.prices) {
    const offer = offers.find(([value]) => meansTheSame(settings, name, value));
    const chosen = settings[name] ?? ALL_SETTINGS.find((setting) => setting.name === name)?.default;
    const values = offers.map(([value]) => value).join(", ");
    if (offer) price += offer[1];
    else
      report(
        given.get(name),
        `${name} ${quote(chosen ?? "")} is not on the price list: choose from ${values}`,
      );
  }
  if (problems.length > 0) throw new InputError(problems);
  return { compiled, price };
}

/** Compares by effect, so that `4.0` is `4`, and `2` may be `80ns`. An undefined value is the default. */
function meansTheSame(settings: Settings, name: string, value: string | undefined): boolean {
  const effectOf = (values: Readonly<Record<string, string | undefined>>) => {
    const given = Object.entries(values).flatMap(([name, value]) =>
      value ? { name, value, place: {} } : [],
    );
    const { config, origin } = configure(given);
    return JSON.stringify([config, origin]);
  };
  return effectOf(settings) === effectOf({ ...settings, [name]: value });
}

const drawingOf = (text: string) =>
  [...parseStatements(text)].filter(({ name }) => findKeyword(name)?.kind !== "setting");

function spellingOf(statement: Statement | undefined): string {
  if (!statement) return "";
  const options = statement.options.map(
    ({ name, value }) => `${usualSpelling(name.text)}=${optionValue(value)}`,
  );
  const args = statement.args.map((token) => (token.quoted ? token.text : optionValue(token)));
  return JSON.stringify([statement.name, args, options.sort()]);
}
