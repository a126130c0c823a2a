import { decodeSource } from "../../source/decode.ts";
import { InputError } from "../../source/problem.ts";
import type { Example } from "./example-header.ts";

export const FIRST_EXAMPLE = "first-light.scene";

async function fetchExampleFile(file: string): Promise<Uint8Array> {
  const missing = new InputError(`The example "${file.slice(0, 60)}" could not be loaded.`);
  if (!/^\w[\w .-]*$/.test(file)) throw missing;
  const response = await fetch(`examples/${file}`).catch(() => undefined);
  // Some hosts answer every unknown address with the page itself.
  if (!response?.ok || response.headers.get("content-type")?.includes("html")) throw missing;
  return new Uint8Array(await response.arrayBuffer());
}

export const fetchExample = async (file: string): Promise<string> =>
  decodeSource(await fetchExampleFile(file), file);

/** The build writes this list from the files in the folder. */
export const listExamples = async (): Promise<Example[]> =>
  JSON.parse(await fetchExample("index.json")).examples;
