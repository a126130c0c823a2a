import {
  accessSync,
  closeSync,
  constants,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../source/problem.ts";
import { errorCode, fileError } from "./file-error.ts";
import { exitOnInterrupt } from "./interrupt.ts";

const STDOUT = 1;
const BUFFER_CHARACTERS = 1 << 16;

const unfinished = new Set<OutputFile>();
let draftCount = 0;
process.on("exit", () => {
  for (const file of unfinished) file.discard();
});

/**
 * A file that appears whole or not at all: it is written beside its place and renamed by `commit`.
 * Open it before the work, so that a bad path is refused at once. Stdout (`-`), pipes and devices are
 * written directly. Long work must let the event loop turn now and then, or Ctrl-C goes unheard.
 */
export class OutputFile {
  private descriptor = STDOUT;
  private draft: { path: string; target: string } | undefined;
  private buffer = "";

  constructor(readonly path: string) {
    if (path === "") throw new InputError("an output file needs a name");
    if (path !== "-") this.attempt(() => this.open());
  }

  write(data: string | Uint8Array): void {
    if (typeof data === "string") {
      this.buffer += data;
      if (this.buffer.length >= BUFFER_CHARACTERS) this.flush();
    } else {
      this.flush();
      this.attempt(() => writeAll(this.descriptor, data));
    }
  }

  commit(): void {
    this.flush();
    this.attempt(() => {
      this.close();
      if (this.draft) renameSync(this.draft.path, this.draft.target);
    });
    unfinished.delete(this);
  }

  discard(): void {
    if (!unfinished.delete(this)) return;
    this.close();
    if (this.draft) rmSync(this.draft.path, { force: true });
  }

  private open(): void {
    const existing = statSync(this.path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) {
      this.descriptor = openSync(this.path, "w");
      return;
    }
    // A rename would replace a read-only file, or a link instead of the file it points to.
    if (existing) accessSync(this.path, constants.W_OK);
    const target = existing ? realpathSync(this.path) : this.path;
    const path = join(dirname(target), `.rasterlab-${process.pid}-${draftCount++}.part`);
    exitOnInterrupt();
    this.descriptor = openSync(path, "wx", existing?.mode);
    this.draft = { path, target };
    unfinished.add(this);
  }

  private flush(): void {
    const bytes = Buffer.from(this.buffer);
    this.buffer = "";
    this.attempt(() => writeAll(this.descriptor, bytes));
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = STDOUT;
    if (descriptor !== STDOUT) closeSync(descriptor);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      // The reader has all that it wants, as with `| head`.
      if (errorCode(error) === "EPIPE") process.exit();
      this.discard();
      throw fileError("write", this.path, error);
    }
  }
}

export function openOutput(path: string | undefined): OutputFile | undefined {
  return path === undefined ? undefined : new OutputFile(path);
}

/** Refuses outputs, given by flag, that would overwrite the input or each other. */
export function checkDistinct(input: string, outputs: Record<string, string | undefined>): void {
  const users = new Map(input === "-" ? [] : [[identity(input), "the input"]]);
  for (const [flag, path] of Object.entries(outputs)) {
    if (path === undefined || path === "/dev/null") continue;
    const key = path === "-" ? path : identity(path);
    const other = users.get(key);
    const place = path === "-" ? "stdout" : path;
    if (other) throw new InputError(`${other} and ${flag} both use ${place}; give each its own file`);
    users.set(key, flag);
  }
}

function identity(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** Blocks until a slow reader has taken it all, which keeps memory flat. */
function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
