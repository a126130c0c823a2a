import { constants } from "node:os";

let listening = false;
let graceful: AbortController | undefined;

/** Makes Ctrl-C leave through `process.exit`, so that unfinished files are removed. */
export function exitOnInterrupt(): void {
  if (listening) return;
  listening = true;
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      const code = 128 + constants.signals[name];
      if (!graceful || graceful.signal.aborted) process.exit(code);
      process.exitCode = code;
      graceful.abort();
    });
  }
}

/** For commands that keep their finished work: the first Ctrl-C aborts this signal, and a second exits. */
export function interruptSignal(): AbortSignal {
  exitOnInterrupt();
  graceful ??= new AbortController();
  return graceful.signal;
}
