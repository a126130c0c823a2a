import { InputError } from "../../../source/problem.ts";
import { type Answer, JOBS, type Jobs } from "./jobs.ts";

async function answer(name: keyof Jobs, args: never[]): Promise<Answer> {
  try {
    return { value: await (JOBS[name] as (...args: never[]) => Promise<unknown>)(...args) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    return { crash: error instanceof Error ? error.message : String(error) };
  }
}

addEventListener("message", async ({ data }) => postMessage(await answer(data.name, data.args)));
