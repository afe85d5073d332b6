import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { holdDialogue } from "../../../checking/dialogue.ts";
import type { Outcome } from "../../../checking/outcome.ts";
import { toolRequest } from "../../../checking/program-checker.ts";
import { outcomeOf } from "../../../checking/protocols.ts";
import { isFile } from "../../../common/files.ts";
import type { Judging } from "../../../course/course.ts";
import type { Slot } from "../../../sandbox/pool.ts";
import type { RunFacts } from "../../../sandbox/runner.ts";
import type { RunServices } from "../../services.ts";
import { failureOf } from "../../verdict.ts";
import type { Attempt, CaseRun } from "./attempt.ts";
import { checkOutput } from "./check-output.ts";

const FLUSH_HINT =
  "The program and the interactor were waiting for each other. Flush the output after each line.";

const isRejection = ({ verdict, credit }: Outcome): boolean =>
  verdict !== "AC" && credit === undefined;

/** Runs a program against the problem's interactor, each reading what the other prints. */
export function attemptInteractively(
  services: RunServices,
  { executable, testCase, limits, request }: CaseRun,
  judging: Extract<Judging, { kind: "interactive" }>,
  slot: Slot,
): Promise<Attempt> {
  const { tools, scratch } = services;
  const { checker: tool, logChecker } = judging;
  return scratch.inNewFolder(async (pipeFolder) => {
    const folder = join(pipeFolder, "interactor");
    mkdirSync(folder);
    const log = join(folder, "interactor.out");
    const outcomeFrom = (facts: RunFacts): Outcome => outcomeOf(tool, facts, folder, testCase);
    const dialogue = await holdDialogue(slot, {
      program: request,
      interactor: toolRequest({
        tool,
        executable: await tools.build(tool),
        files: { input: testCase.input.path, output: log, answer: testCase.answer.path },
        settings: testCase,
        folder,
        // When both wait, the program's limit must come first.
        timeLimitMs: tools.timeLimitMs(tool) + request.limits.idleMs,
      }),
      folder: pipeFolder,
      isFinal: (ended) => isRejection(outcomeFrom(ended)),
    });

    const { program: facts, transcript } = dialogue;
    const said = outcomeFrom(dialogue.interactor);
    const failure = failureOf(facts, limits, executable.language);
    // Once the interactor has rejected, what becomes of the program follows from that.
    const interactorDecides = said.hung || (dialogue.interactorFirst && isRejection(said));
    if (failure && !interactorDecides) {
      const hint = facts.stoppedFor === "idle" ? FLUSH_HINT : failure.hint;
      return { facts, assessment: { ...failure, hint, transcript } };
    }
    const { hung, ...outcome } =
      said.verdict === "AC" && logChecker
        ? await checkOutput(services, judging, testCase, isFile(log) ? log : "/dev/null", slot)
        : said;
    const keepsTranscript = outcome.verdict !== "AC" || testCase.sample;
    return { facts, assessment: keepsTranscript ? { ...outcome, transcript } : outcome };
  });
}
