import { judgeOutput } from "../../authoring/verify/checker.ts";
import { error, type Finding, skipped } from "../../authoring/verify/findings.ts";
import { shownPath } from "../../common/files.ts";
import { allFinished, type Engine } from "../../grading/engine.ts";
import { storedBlob } from "../../grading/prepare/case-blobs.ts";
import type { PreparedProblem } from "../../grading/prepare/prepare.ts";
import { whyInvalid } from "../../grading/prepare/validate.ts";
import type { KattisDetails, OutputExample } from "../package/types.ts";

async function verifyOutputExample(
  engine: Engine,
  { problem, ready }: PreparedProblem,
  { files, output, valid }: OutputExample,
): Promise<Finding[]> {
  const subject = shownPath(output);
  if (ready.judging.kind === "interactive")
    return [skipped(subject, "an interactive problem has no output to check")];
  const input = await storedBlob(engine, problem, files.input);
  const answer = await storedBlob(engine, problem, files.answer ?? output);
  const invalid = await whyInvalid(engine, problem, input.path, files.validatorArgs);
  if (invalid) return [error(shownPath(files.input), invalid)];
  const { verdict, message } = await judgeOutput(
    engine,
    ready,
    { ...files, input, answer },
    output,
  );
  if (verdict === (valid ? "AC" : "WA")) return [];
  return [
    error(
      subject,
      `should be ${valid ? "accepted" : "rejected"}, but gets ${verdict}${message && `\n${message}`}`,
    ),
  ];
}

/** The data that tests a package's validators: invalid_input, invalid_output, valid_output and the samples' .out files. */
export async function verifyValidationData(
  engine: Engine,
  prepared: PreparedProblem,
  details: KattisDetails,
): Promise<Finding[]> {
  const { problem } = prepared;
  const inputs = details.invalidInputs.map(async ({ input, validatorArgs }) => {
    if (await whyInvalid(engine, problem, input, validatorArgs)) return [];
    if (details.skipsValidators)
      return [skipped(shownPath(input), "only a validator that is skipped could reject it")];
    return [error(shownPath(input), "should be invalid, but no input validator rejects it")];
  });
  const outputs = details.outputExamples.map((example) =>
    verifyOutputExample(engine, prepared, example),
  );
  return (await allFinished([...inputs, ...outputs])).flat();
}
