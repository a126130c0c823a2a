import { Fault } from "../machine/fault.ts";
import type { Task } from "./runtime.ts";

const MAX_OUTPUT_LENGTH = 65_536;
/** A menu loop would otherwise ask for ever. */
const MAX_FAILED_READS = 20;
const ESCAPE = 27;

/** Text being scanned. */
export class Reader {
  position = 0;

  constructor(public text: string) {}

  /** Asks for more text, and says whether any came. */
  // biome-ignore lint/correctness/useYield: a Keyboard waits here, but a string has nothing to wait for
  protected *more(): Task<boolean> {
    return false;
  }

  /** True if a character is there to be read. */
  *ready(): Task<boolean> {
    return this.position < this.text.length || (yield* this.more());
  }

  *skipSpace(): Task<boolean> {
    while (yield* this.ready()) {
      this.take(/\s*/y);
      if (this.position < this.text.length) return true;
    }
    return false;
  }

  /** Takes what a sticky pattern matches here, up to `width` characters. */
  take(pattern: RegExp, width = Number.POSITIVE_INFINITY): string {
    pattern.lastIndex = this.position;
    const taken = pattern.exec(this.text)?.[0].slice(0, width) ?? "";
    this.position += taken.length;
    return taken;
  }
}

export interface TerminalOptions {
  input: string;
  /** Lines that someone has typed. If it is given, running out of them means waiting for another. */
  typed: readonly string[] | undefined;
  /** How many times kbhit says no before it says yes. */
  kbhitPolls: number;
}

/** The program's console and keyboard. */
export class Terminal extends Reader {
  /** Formatting that cout has been asked for. */
  readonly style = { width: 0, precision: 6, notation: "g", left: false, words: false, fill: " " };
  lastReadWorked = true;
  private printed = "";
  private printedLength = 0;
  private linesTaken = 0;
  private failedReads = 0;
  private polls = 0;

  constructor(private readonly options: TerminalOptions) {
    super(options.input === "" ? "" : `${options.input}\n`);
  }

  /** The end of what has been printed, without the characters that a terminal would obey. */
  get output(): string {
    const tail = this.printed.slice(-MAX_OUTPUT_LENGTH).replaceAll(/[^\P{Cc}\n\t]/gu, "");
    return this.printedLength > MAX_OUTPUT_LENGTH ? `[earlier output dropped]\n${tail}` : tail;
  }

  print(text: string): void {
    this.printed += text;
    this.printedLength += text.length;
    if (this.printed.length > 2 * MAX_OUTPUT_LENGTH) this.printed = this.printed.slice(-MAX_OUTPUT_LENGTH);
  }

  /** A typed line stays unseen until it is needed, so a replay that has all of them goes the same way. */
  protected override *more(): Task<boolean> {
    const { typed } = this.options;
    if (!typed) return false;
    while (this.linesTaken === typed.length) yield "input";
    this.text = `${typed[this.linesTaken++]}\n`;
    this.position = 0;
    this.print(this.text);
    return true;
  }

  /** Notes a read that found nothing it could use, and returns a warning about it. */
  readFailed(): string {
    const next = /\S{1,20}/.exec(this.text.slice(this.position, this.position + 200))?.[0];
    // At a keyboard, one bad line should not spoil every later read.
    if (this.options.typed) this.position = this.text.length;
    else this.failedReads++;
    const problem = next
      ? `the input has ${JSON.stringify(next)} where the program expects something else`
      : 'the program needs more input than it was given: use --input "..." or an "// input:" comment';
    if (this.failedReads > MAX_FAILED_READS) throw new Fault(problem, "input");
    return problem;
  }

  /** With no input left it gives Esc, the key that most loops end on. So does an empty line at the keyboard. */
  *key(): Task<number> {
    this.passKey();
    this.take(/\s*/y);
    if (this.options.input === "" && (yield* this.ready())) this.take(/\s*/y);
    return this.position < this.text.length ? this.text.charCodeAt(this.position++) : ESCAPE;
  }

  /** "Press any key": one is pressed that is not part of the input. */
  passKey(): void {
    this.polls = 0;
  }

  get kbhitPolls(): number {
    return this.options.kbhitPolls;
  }

  keyIsWaiting(): boolean {
    return this.polls++ >= this.options.kbhitPolls;
  }
}
