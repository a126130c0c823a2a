// Right answers that a lab gives as a scene.
import { Command } from "../../../hardware/program/command.ts";
import { CommandBuffer } from "../../../hardware/program/commands.ts";
import { runCompiled } from "../../experiment/run.ts";
import { compileScene } from "../../scene/compile.ts";
import { InputError } from "../../source/problem.ts";
import { fillIn } from "../numbers.ts";
import { Picture } from "./picture.ts";
import type { ProgramLab } from "./read.ts";

const MAX_PICTURES = 200;
const LIMITS = { writes: 1_000_000, steps: 1_000_000 };

type SceneLab = Pick<ProgramLab, "scene" | "parameters" | "settings">;

export function compileFor({ scene = "", parameters, settings }: SceneLab, args: readonly number[]) {
  const values = Object.fromEntries(parameters.map((name, at) => [name.toLowerCase(), args[at]]));
  const { origin: _, ...set } = settings;
  return compileScene(fillIn(scene, values), { set, limits: LIMITS });
}

/** What is on the screen when the scene has run. */
export function scenePicture(lab: SceneLab, args: readonly number[]): Picture {
  const { display, failure } = runCompiled(compileFor(lab, args));
  if (failure) throw new InputError(failure);
  return Picture.on(display);
}

/** An animation's pictures: each is what the scene draws between one `swap` and the next. */
export function scenePictures(lab: SceneLab, args: readonly number[]): Picture[] {
  const compiled = compileFor(lab, args);
  const program = compiled.start();
  const commands = new CommandBuffer(compiled.config);
  const pictures: Picture[] = [];
  let picture = new Picture();
  for (let done = false; !done; commands.empty()) {
    done = program.fill(commands) === "done";
    commands.forEach(({ kind, x, y, value }) => {
      if (kind === Command.Replace && value !== 0) picture.add([x, y]);
      else if (kind !== Command.Swap)
        throw new InputError("an animation's scene may only draw plain shapes and swap");
      else {
        if (pictures.push(picture) > MAX_PICTURES)
          throw new InputError(`an animation has at most ${MAX_PICTURES} pictures`);
        picture = new Picture();
      }
    });
  }
  if (program.failure) throw new InputError(program.failure);
  if (pictures.length === 0) throw new InputError('an animation\'s scene must end each picture with "swap"');
  return pictures;
}
