import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Problem, Tool } from "../../course/course.ts";
import { generateAfresh, generateAll } from "../../grading/kinds/run/generated.ts";
import { whyInvalid } from "../../grading/kinds/run/validate.ts";
import type { PrepareServices, RunServices } from "../../grading/services.ts";
import { Inputs, quoted } from "../stress/inputs.ts";
import { type CaseRemark, type Finding, onCases, warning } from "./findings.ts";

/** Mostly small, where a generator's edge cases lie. */
const STRESS_SIZES = [1, 1, 1, 1, 2, 2, 3, 5, 10, 100, 1000, 1_000_000];

/** The cache hides this on one machine, while another would grade on other cases. */
async function varyingCases(services: PrepareServices, generator: Tool): Promise<Finding[]> {
  const varying: CaseRemark[] = [];
  const message = "draw on `random` alone, not on Math.random() or the clock";
  for (const { name, content } of await generateAll(services, generator)) {
    const again = await generateAfresh(services, generator, name);
    if (again.content.hash !== content.hash) varying.push({ name, message });
  }
  return onCases(warning(generator.file, "makes another input each time"), varying);
}

async function invalidStressInputs(
  services: RunServices,
  problem: Problem,
  generator: Tool,
): Promise<Finding[]> {
  const { tools, scratch } = services;
  if (problem.validators.length === 0 || !(await tools.exportsOf(generator)).hasStress) return [];
  const inputs = new Inputs(tools, problem, generator);
  return scratch.inNewFolder(async (folder) => {
    const path = join(folder, "input");
    for (const [seed, size] of STRESS_SIZES.entries()) {
      const sample = await inputs.generate({ kind: "fresh", origin: {}, seed: String(seed), size });
      if (!sample) continue;
      writeFileSync(path, sample.input);
      const why = await whyInvalid(services, problem, path);
      const fault = `\`stress\` makes inputs that are not valid, such as ${quoted(sample.input)}`;
      if (why) return [warning(generator.file, `${fault}\n${why}`)];
    }
    return [];
  });
}

export const verifyGenerator = async (
  services: PrepareServices,
  problem: Problem,
  generator: Tool,
): Promise<Finding[]> => [
  ...(await varyingCases(services, generator)),
  ...(await invalidStressInputs(services, problem, generator)),
];
