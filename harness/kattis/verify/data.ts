import { error, type Finding, skipped } from "../../authoring/verify/findings.ts";
import { allFinished } from "../../common/concurrent.ts";
import { shownPath } from "../../common/files.ts";
import { checkOutputInNewSlot } from "../../grading/kinds/run/check-output.ts";
import { whyInvalid } from "../../grading/kinds/run/validate.ts";
import type { PreparedProblem } from "../../grading/prepare/prepare-problem.ts";
import { storeCaseFile } from "../../grading/prepare/stored-files.ts";
import type { PrepareServices } from "../../grading/services.ts";
import type { KattisDetails, OutputExample } from "../package/types.ts";
import { withMessages } from "./expectations.ts";

async function verifyOutputExample(
  services: PrepareServices,
  { problem }: PreparedProblem,
  { files, output, valid }: OutputExample,
): Promise<Finding[]> {
  const subject = shownPath(output);
  if (problem.judging.kind === "interactive")
    return [skipped(subject, "an interactive problem has no output to check")];
  const input = await storeCaseFile(services, problem, files.input);
  const answer = await storeCaseFile(services, problem, files.answer ?? output);
  const invalid = await whyInvalid(services, problem, input.path, files.validatorArgs);
  if (invalid) return [error(shownPath(files.input), invalid)];
  const outcome = await checkOutputInNewSlot(
    services,
    problem.judging,
    { ...files, input, answer },
    output,
  );
  if (outcome.verdict === (valid ? "AC" : "WA")) return [];
  const fault = `should be ${valid ? "accepted" : "rejected"}, but gets ${outcome.verdict}`;
  return [error(subject, withMessages(fault, outcome))];
}

/**
 * Tries a package's validators on invalid_input/, invalid_output/, valid_output/ and the samples'
 * .out files.
 */
export async function verifyValidationData(
  services: PrepareServices,
  prepared: PreparedProblem,
  details: KattisDetails,
): Promise<Finding[]> {
  const { problem } = prepared;
  const inputs = details.invalidInputs.map(async ({ input, validatorArgs }) => {
    if (await whyInvalid(services, problem, input, validatorArgs)) return [];
    if (details.skipsValidators)
      return [skipped(shownPath(input), "only a validator that is skipped could reject it")];
    return [error(shownPath(input), "should be invalid, but no input validator rejects it")];
  });
  const outputs = details.outputExamples.map((example) =>
    verifyOutputExample(services, prepared, example),
  );
  return (await allFinished([...inputs, ...outputs])).flat();
}
