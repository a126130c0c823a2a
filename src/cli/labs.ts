import type { Command } from "commander";

export interface LabsFlags {
  json?: boolean;
  seed?: string;
  hints?: boolean;
  starter?: boolean;
  source?: boolean;
}

export function register(program: Command): void {
  program
    .command("labs")
    .description("list the shipped labs, or print one lab's handout")
    .argument("[lab]", "a shipped lab's id, or the path of a lab file")
    .option("--seed <text>", "the student ID that a Predict lab's numbers come from")
    .option("--hints", "add the hints to the handout")
    .option("--starter", "print the file that a student starts from")
    .option("--source", "print the lab file itself, to copy and edit")
    .option("--json", "print the list, or the lab, as JSON")
    .action(async (name: string | undefined, flags: LabsFlags) =>
      (await import("./labs-action.ts")).labs(name, flags),
    );
}
