import { availableParallelism } from "node:os";
import { parentPort, Worker } from "node:worker_threads";

export interface PoolOptions<Job, Result> {
  /** A built module that calls `serveJobs`. */
  worker: URL;
  /** Sent to each thread once; it finds it in `workerData`. */
  shared?: unknown;
  /** By default, one a core. */
  threads?: number | undefined;
  /** Stops the work at once. Unfinished jobs are left undefined in the results. */
  signal?: AbortSignal | undefined;
  /** The result for a job that threw or ran out of memory. A fresh thread takes the next job. */
  crashed(job: Job, error: Error): Result;
  onProgress?(finished: number, total: number): void;
}

/** Does the jobs on worker threads. The results are in the jobs' order, whichever finished first. */
export async function runPool<Job, Result>(
  jobs: readonly Job[],
  options: PoolOptions<Job, Result>,
): Promise<(Result | undefined)[]> {
  const { signal } = options;
  const results: (Result | undefined)[] = jobs.map(() => undefined);
  let started = 0;
  let finished = 0;

  /** Settles when the thread has ended: out of work, stopped or crashed. */
  const useThread = () =>
    new Promise<void>((resolve) => {
      const thread = new Worker(options.worker, { workerData: options.shared });
      let current: number | undefined;
      let failure = new Error("the worker thread stopped");
      const stop = () => {
        current = undefined;
        void thread.terminate();
      };
      const takeJob = () => {
        if (started === jobs.length) return stop();
        current = started++;
        thread.postMessage(jobs[current]);
      };
      const record = (index: number, result: Result) => {
        results[index] = result;
        finished++;
        options.onProgress?.(finished, jobs.length);
      };
      signal?.addEventListener("abort", stop);
      thread.on("message", (result: Result) => {
        if (current === undefined) return;
        record(current, result);
        takeJob();
      });
      thread.on("error", (error) => {
        failure = error;
      });
      thread.on("exit", () => {
        signal?.removeEventListener("abort", stop);
        if (current !== undefined) record(current, options.crashed(jobs[current], failure));
        resolve();
      });
      takeJob();
    });

  const lanes = Math.min(jobs.length, options.threads ?? availableParallelism());
  await Promise.all(
    Array.from({ length: lanes }, async () => {
      while (started < jobs.length && !signal?.aborted) await useThread();
    }),
  );
  return results;
}

/** The worker's side: answers each job with `work`'s result. */
export function serveJobs<Job, Result>(work: (job: Job) => Result | Promise<Result>): void {
  const port = parentPort;
  if (!port) throw new Error("serveJobs must run on a worker thread");
  port.on("message", async (job: Job) => port.postMessage(await work(job)));
}
