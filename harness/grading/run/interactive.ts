import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { holdDialogue } from "../../checking/dialogue.ts";
import { toolRequest } from "../../checking/program-checker.ts";
import { outcomeOf } from "../../checking/protocols.ts";
import { isFile } from "../../common/files.ts";
import type { ExternalTool } from "../../course/course.ts";
import type { Executable } from "../../languages/build.ts";
import type { Slot } from "../../sandbox/pool.ts";
import type { RunFacts } from "../../sandbox/runner.ts";
import type { Engine } from "../engine.ts";
import { toolTimeLimitMs } from "../limits.ts";
import { failureOf } from "../verdict.ts";
import type { Attempt, Trial } from "./attempt.ts";
import { inNewFolder } from "./builds.ts";
import { checkOutput } from "./check.ts";

const FLUSH_HINT =
  "The program and the interactor were waiting for each other. Flush the output after each line.";

export const attemptInteractively = (
  engine: Engine,
  trial: Trial,
  tool: ExternalTool,
  executable: Executable,
  slot: Slot,
): Promise<Attempt> =>
  inNewFolder(engine, async (pipes) => {
    const { each, referee, limits, request } = trial;
    const folder = join(pipes, "interactor");
    mkdirSync(folder);
    const files = {
      input: each.input.path,
      output: join(folder, "interactor.out"),
      answer: each.answer.path,
    };
    // When both wait, the program's limit must come first.
    const timeLimitMs = toolTimeLimitMs(tool, engine.timeFactor) + request.limits.idleMs;
    const outcomeFrom = (facts: RunFacts): ReturnType<typeof outcomeOf> =>
      outcomeOf(tool, facts, folder, each);
    const {
      program: facts,
      interactor,
      interactorFirst,
      transcript,
    } = await holdDialogue(slot, {
      program: request,
      interactor: toolRequest({ tool, executable, files, settings: each, folder, timeLimitMs }),
      folder: pipes,
      isFinal: (ended) => {
        const { verdict, credit } = outcomeFrom(ended);
        return verdict !== "AC" && credit === undefined;
      },
    });

    const said = outcomeFrom(interactor);
    const failure = failureOf(facts, limits, trial.executable.language);
    // Once the interactor has rejected, what becomes of the program follows from that.
    const interactorDecides =
      said.hung || (interactorFirst && said.verdict !== "AC" && said.credit === undefined);
    if (failure && !interactorDecides) {
      return {
        facts,
        finding: {
          ...failure,
          ...(facts.stoppedFor === "idle" && { hint: FLUSH_HINT }),
          transcript,
        },
      };
    }
    const hasLog = said.verdict === "AC" && referee.executables.size > 1;
    const { hung: _, ...outcome } = hasLog
      ? await checkOutput(
          engine,
          referee,
          each,
          isFile(files.output) ? files.output : "/dev/null",
          slot,
        )
      : said;
    return {
      facts,
      finding: outcome.verdict === "AC" && !each.sample ? outcome : { ...outcome, transcript },
    };
  });
