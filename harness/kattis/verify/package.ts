import { join } from "node:path";
import { error, type Finding, skipped, warning } from "../../authoring/verify/findings.ts";
import {
  faultFindings,
  type VerifiedProblem,
  verifyProblem,
} from "../../authoring/verify/problem.ts";
import type { Timed } from "../../authoring/verify/verification.ts";
import { allFinished } from "../../common/concurrent.ts";
import { collectFaults, type Fault } from "../../common/errors.ts";
import { shownPath } from "../../common/files.ts";
import { sourceExcerpts } from "../../grading/excerpts.ts";
import type { PreparedProblem } from "../../grading/prepare/prepare-problem.ts";
import { judgeProgram } from "../../grading/run/judge-program.ts";
import { scoreSubmission } from "../../grading/run/submission.ts";
import type { JudgeServices, PrepareServices } from "../../grading/services.ts";
import type { SubmissionResult } from "../../record/schema.ts";
import type { ExampleSubmission, KattisDetails, KattisPackage } from "../package/types.ts";
import { preparePackage } from "../prepare.ts";
import { limitFor } from "../time-limit.ts";
import { verifyValidationData } from "./data.ts";
import { faultsAgainst } from "./expectations.ts";
import { timeToFinish, verifyMargins } from "./timing.ts";

interface VerifiedSubmission {
  findings: Finding[];
  result?: SubmissionResult;
  tookMs?: number;
}

async function verifySubmission(
  services: JudgeServices & PrepareServices,
  prepared: PreparedProblem,
  details: KattisDetails,
  submission: ExampleSubmission,
): Promise<VerifiedSubmission> {
  const { name } = submission;
  if ("skipped" in submission) return { findings: [skipped(name, submission.skipped)] };
  // These are wrong on purpose, so nobody asks why.
  const problem = { ...prepared.ready, causes: false };
  const judgement = await judgeProgram(services, problem, submission.source);
  if (judgement.missingToolchain) return { findings: [skipped(name, judgement.message)] };
  const result = scoreSubmission(
    { student: name, prepared, handin: undefined },
    { ...judgement, sources: sourceExcerpts(submission.source) },
  );
  const broken = result.cases.find(({ verdict }) => verdict === "JE");
  if (broken)
    return { result, findings: [error(name, `gets JE on ${broken.name}\n${broken.message}`)] };
  if (result.cases.length === 0)
    return { result, findings: [error(name, `gets ${result.verdict}\n${result.message}`)] };
  const faults = new Set(
    submission.expectations.flatMap((expectation) => faultsAgainst(details, expectation, result)),
  );
  if (faults.size > 0) return { result, findings: [...faults].map((fault) => error(name, fault)) };
  const findings = await verifyMargins(services, prepared.ready, details, submission, result.cases);
  return { result, findings, tookMs: timeToFinish(submission, result.cases) };
}

function missingParts(
  { problem }: PreparedProblem,
  details: KattisDetails,
  results: SubmissionResult[],
): Finding[] {
  const inPackage = (name: string): string => shownPath(join(problem.folder, name));
  const isAccepted = (name: string): boolean => name.startsWith("accepted/");
  const findings: Finding[] = [];
  if (!details.submissions.some(({ name }) => isAccepted(name)))
    findings.push(
      error(inPackage("submissions/accepted"), "holds no submission, and a package needs one"),
    );
  else if (!results.some(({ student }) => isAccepted(student)))
    findings.push(
      warning(
        inPackage("submissions/accepted"),
        "holds nothing that runs here, so the answers were not checked",
      ),
    );
  if (problem.validators.length === 0)
    findings.push(
      warning(
        inPackage("input_validators"),
        "holds nothing that runs here, so the inputs were not checked",
      ),
    );
  return findings;
}

/** Holds a package's example submissions to their folders' names and to submissions.yaml. */
async function verifyExamples(
  services: JudgeServices & PrepareServices,
  prepared: PreparedProblem,
  details: KattisDetails,
  onSubmission: () => void,
): Promise<Timed & { findings: Finding[]; results: SubmissionResult[] }> {
  const root = join(prepared.problem.folder, "submissions");
  const verified = await allFinished(
    details.submissions.map((submission) =>
      verifySubmission(services, prepared, details, submission).finally(onSubmission),
    ),
  );
  const results = verified.flatMap(({ result }) => result ?? []);
  const times = verified.flatMap(({ tookMs }) => tookMs || []);
  const slowestMs = Math.max(...times);
  const { givenMs } = details.timing;
  return {
    results,
    ...(times.length > 0 && {
      slowestMs,
      suggestedTimeLimitMs: givenMs
        ? limitFor(slowestMs, details.timing)
        : prepared.ready.timeLimitMs,
    }),
    findings: [
      ...missingParts(prepared, details, results),
      ...verified
        .flatMap(({ findings }) => findings)
        .map((finding) => ({ ...finding, subject: shownPath(join(root, finding.subject)) })),
      ...(await verifyValidationData(services, prepared, details)),
    ],
  };
}

/** The checks of any problem, and then the package's own. `advance` counts example submissions. */
export async function verifyPackage(
  services: JudgeServices & PrepareServices,
  kattis: KattisPackage,
  advance: (submissions: number) => void,
): Promise<VerifiedProblem> {
  const { problem, details } = kattis;
  const verified = await verifyProblem(services, problem, () => preparePackage(services, kattis));
  const { summary, prepared } = verified;
  if (!prepared) {
    advance(details.submissions.length);
    return verified;
  }
  const skipsValidators =
    details.skipsValidators || prepared.problem.validators.length < problem.validators.length;
  const faults: Fault[] = [];
  const examples = await collectFaults(faults, () =>
    verifyExamples(services, prepared, { ...details, skipsValidators }, () => advance(1)),
  );
  const { results = [], findings = [], ...times } = examples ?? {};
  const allFindings = [...faultFindings(faults), ...summary.findings, ...findings];
  return { summary: { ...summary, ...times, findings: allFindings }, prepared, results };
}
