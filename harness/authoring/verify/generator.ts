import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { hashFile } from "../../common/hash.ts";
import type { Problem, Tool } from "../../course/course.ts";
import type { Engine } from "../../grading/engine.ts";
import { toolTimeLimitMs } from "../../grading/limits.ts";
import { type GeneratedCase, generateInputs } from "../../grading/prepare/case-blobs.ts";
import { blamingTool, describeFunction } from "../../grading/prepare/tools.ts";
import { whyInvalid } from "../../grading/prepare/validate.ts";
import { inNewFolder } from "../../grading/run/builds.ts";
import { Inputs, quoted } from "../stress/inputs.ts";
import { type CaseNote, type Finding, onCases, warning } from "./findings.ts";

const TRIAL_SIZES = [1, 1, 1, 1, 2, 2, 3, 5, 10, 100, 1000, 1_000_000];

const isRepeatable = (
  engine: Engine,
  generator: Tool,
  { name, input }: GeneratedCase,
): Promise<boolean> =>
  inNewFolder(engine, async (folder) => {
    const path = join(folder, "input");
    const limitMs = 6 * toolTimeLimitMs(generator, engine.timeFactor);
    await engine.pool.use(() =>
      engine.functions.call(generator, "generate", { name, path }, limitMs),
    );
    return hashFile(path) === input.hash;
  });

/** The cache hides this on one machine, while another would grade on other cases. */
async function varyingCases(engine: Engine, generator: Tool): Promise<Finding[]> {
  const varying: CaseNote[] = [];
  for (const each of await generateInputs(engine, generator))
    if (!(await blamingTool(generator, () => isRepeatable(engine, generator, each))))
      varying.push({
        name: each.name,
        message: "draw on `random` alone, not on Math.random() or the clock",
      });
  return onCases(warning(generator.file, "makes another input each time"), varying);
}

async function invalidStressInputs(
  engine: Engine,
  problem: Problem,
  generator: Tool,
): Promise<Finding[]> {
  if (problem.validators.length === 0 || !(await describeFunction(engine, generator)).hasStress)
    return [];
  const inputs = new Inputs(engine, problem, generator);
  return inNewFolder(engine, async (folder) => {
    const path = join(folder, "input");
    for (const [trial, size] of TRIAL_SIZES.entries()) {
      const sample = await inputs.generate({
        kind: "fresh",
        origin: {},
        seed: String(trial),
        size,
      });
      if (!sample) continue;
      writeFileSync(path, sample.input);
      const why = await whyInvalid(engine, problem, path);
      if (why)
        return [
          warning(
            generator.file,
            `\`stress\` makes inputs that are not valid, such as ${quoted(sample.input)}\n${why}`,
          ),
        ];
    }
    return [];
  });
}

export const verifyGenerator = async (
  engine: Engine,
  problem: Problem,
  generator: Tool,
): Promise<Finding[]> => [
  ...(await varyingCases(engine, generator)),
  ...(await invalidStressInputs(engine, problem, generator)),
];
