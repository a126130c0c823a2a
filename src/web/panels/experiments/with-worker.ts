import { InputError } from "../../../source/problem.ts";
import type { Answer, Jobs } from "./jobs.ts";

/** One job at a time. Bad input is thrown as InputError, as if the job had run here. */
export type Ask = <Name extends keyof Jobs>(
  name: Name,
  ...args: Parameters<Jobs[Name]>
) => Promise<Awaited<ReturnType<Jobs[Name]>>>;

/** The worker could not start, or has died. Asking it again is pointless. */
export class WorkerLost extends Error {}

/** Lends `work` a Web Worker. An abort ends the worker in mid-job, and rejects what was asked. */
export async function withWorker<T>(signal: AbortSignal, work: (ask: Ask) => Promise<T>): Promise<T> {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const ask: Ask = (name, ...args) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const abort = () => reject(signal.reason);
      signal.addEventListener("abort", abort);
      worker.onerror = () =>
        reject(new WorkerLost("The background worker could not run. Check the connection, then try again."));
      worker.onmessage = ({ data }: MessageEvent<Answer>) => {
        signal.removeEventListener("abort", abort);
        if ("value" in data) resolve(data.value as never);
        else reject("problems" in data ? new InputError(data.problems) : new Error(data.crash));
      };
      worker.postMessage({ name, args });
    });
  try {
    return await work(ask);
  } finally {
    worker.terminate();
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
