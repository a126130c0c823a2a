import { type Command, Option } from "commander";
import { wholeNumber } from "./flags.ts";

export interface GradeFlags {
  csv?: string;
  feedback?: string;
  json?: boolean;
  seed?: string;
  seedFromName?: boolean;
  jobs?: number;
}

export function register(program: Command): void {
  program
    .command("grade")
    .description("mark submissions for a lab")
    .argument("<lab>", "a shipped lab's id, or the path of a lab file")
    .argument("<submissions...>", "files, folders, or progress files exported from the page")
    .option("--csv <file>", "save a row for each submission")
    .option("--feedback <folder>", "save a text file of feedback for each submission")
    .option("--json", "print every verdict in full, as JSON")
    .option("--seed <text>", "mark Predict answers with this seed, not the one that they give")
    .addOption(new Option("--seed-from-name", "take each seed from the file's name").conflicts("seed"))
    .option("--jobs <n>", "worker threads (default: one a core)", wholeNumber(1, 256))
    .addHelpText(
      "after",
      "\nExit code: 0 if every submission has full marks, 1 if not, 2 if nothing could be marked.",
    )
    .action(async (lab: string, paths: string[], flags: GradeFlags) =>
      (await import("./grade-action.ts")).grade(lab, paths, flags),
    );
}
