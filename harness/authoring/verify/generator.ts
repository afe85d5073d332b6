import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { calledNames } from "../../course/calls/called-names.ts";
import type { Problem, Tool } from "../../course/course.ts";
import { generateAfresh, generateAll } from "../../grading/kinds/run/generated.ts";
import { whyInvalid } from "../../grading/kinds/run/validate.ts";
import type { PrepareServices } from "../../grading/services.ts";
import type { Sample } from "../../kit/stress-task.ts";
import { completeGeneratedCall } from "../stress/examine-call.ts";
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

async function whyUnusable(
  services: PrepareServices,
  problem: Problem,
  { input, isCall }: Sample,
): Promise<string | undefined> {
  const { reference } = problem;
  if (isCall) {
    const completed =
      reference && (await completeGeneratedCall({ services, problem, reference }, input));
    return completed && "why" in completed ? completed.why : undefined;
  }
  return services.scratch.inNewFolder((folder) => {
    const path = join(folder, "input");
    writeFileSync(path, input);
    return whyInvalid(services, problem, path);
  });
}

async function invalidStressInputs(
  services: PrepareServices,
  problem: Problem,
  generator: Tool,
): Promise<Finding[]> {
  const { tools } = services;
  const canTell = problem.validators.length > 0 || calledNames(problem) !== undefined;
  if (!canTell || !(await tools.exportsOf(generator)).hasStress) return [];
  const inputs = new Inputs(tools, problem, generator);
  for (const [seed, size] of STRESS_SIZES.entries()) {
    const sample = await inputs.generate({ kind: "fresh", origin: {}, seed: String(seed), size });
    const why = sample && (await whyUnusable(services, problem, sample));
    if (!sample || !why) continue;
    const fault = `\`stress\` makes inputs that are not valid, such as ${quoted(sample)}`;
    return [warning(generator.file, `${fault}\n${why}`)];
  }
  return [];
}

export const verifyGenerator = async (
  services: PrepareServices,
  problem: Problem,
  generator: Tool,
): Promise<Finding[]> => [
  ...(await varyingCases(services, generator)),
  ...(await invalidStressInputs(services, problem, generator)),
];
