import { workerData } from "node:worker_threads";
import { runSweepRow } from "../experiment/sweep.ts";
import { serveJobs } from "./pool.ts";

serveJobs((settings: Record<string, string>) => runSweepRow(workerData, settings));
