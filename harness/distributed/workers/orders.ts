import pLimit from "p-limit";
import { CourseError, messageOf } from "../../common/errors.ts";
import { memoised } from "../../common/memo.ts";
import { allFinished, type Engine } from "../../grading/engine.ts";
import { requireDefaultFunction } from "../../grading/prepare/tools.ts";
import type { Blob, ReadyProblem } from "../../grading/ready.ts";
import { refereeFor } from "../../grading/run/check.ts";
import { judgeProgram } from "../../grading/run/judge.ts";
import { Languages } from "../../languages/languages.ts";
import { RunFiles } from "./files.ts";
import type { Link } from "./link.ts";
import {
  type Brief,
  type FileId,
  judgeError,
  type Order,
  type Reply,
  type Submission,
} from "./protocol.ts";

interface Setting {
  engine: Engine;
  problem: ReadyProblem;
}

/** What the orders of one run share. */
interface RunState {
  files: RunFiles;
  settings: Map<string, Promise<Setting>>;
  blobs: Map<string, Promise<Blob>>;
  languages?: Languages;
}

const RUNS_REMEMBERED = 8;

/** The worker's side of an order: fetches what it names, and judges it as a local run would. */
export class Orders {
  readonly #link: Link;
  readonly #engine: Engine;
  /** The longest unused comes first. */
  readonly #runs = new Map<string, RunState>();
  readonly #fetching = pLimit(8);

  constructor(link: Link, engine: Engine) {
    this.#link = link;
    this.#engine = engine;
  }

  /** Rejects only when the worker is stopping. */
  async carryOut({ run, ticket, brief, submission }: Order): Promise<Reply> {
    const state = this.#stateOf(run);
    try {
      const { source } = await state.files.getData<Submission>(submission);
      const { engine, problem } = await memoised(state.settings, brief.hash, () =>
        this.#settle(state, brief),
      );
      const judgement = await judgeProgram(engine, problem, source);
      return {
        ticket,
        judgement,
        toolchains: engine.languages.versions,
        isUnfit: judgement.missingToolchain,
      };
    } catch (error) {
      this.#engine.signal.throwIfAborted();
      this.#link.signal.throwIfAborted();
      const judgement = judgeError(`The worker could not set the problem up: ${messageOf(error)}`);
      return {
        ticket,
        judgement,
        toolchains: {},
        isUnfit: await this.#cannotSettle(state, brief, error),
      };
    }
  }

  async #cannotSettle(state: RunState, brief: FileId, error: unknown): Promise<boolean> {
    // A checker's failed build is remembered, and the next run should try it afresh.
    if (error instanceof CourseError) this.#engine.builder.forgetLastingBuilds();
    return (await state.settings.get(brief.hash)?.catch(() => "failed")) === "failed";
  }

  #stateOf(run: string): RunState {
    const state = this.#runs.get(run) ?? {
      files: new RunFiles(this.#link, run),
      settings: new Map(),
      blobs: new Map(),
    };
    this.#runs.delete(run);
    this.#runs.set(run, state);
    for (const old of [...this.#runs.keys()].slice(0, -RUNS_REMEMBERED)) this.#runs.delete(old);
    return state;
  }

  async #settle(state: RunState, id: FileId): Promise<Setting> {
    const { problem, cases, languages, timeFactor, reuse, mustConfine } =
      await state.files.getData<Brief>(id);
    if (mustConfine && !this.#engine.sandbox.record.confined)
      throw new Error("it does not confine programs");
    state.languages ??= new Languages(languages);
    // Runs share the worker's slots, so that no more programs run at once than it has jobs.
    const engine = { ...this.#engine, languages: state.languages, timeFactor, reuse };
    const { judging } = problem;
    await (judging.kind === "function"
      ? requireDefaultFunction(engine, judging.checker)
      : refereeFor(engine, judging));
    const fetch = (file: FileId): Promise<Blob> =>
      memoised(state.blobs, file.hash, () =>
        this.#fetching(() => state.files.getFile(file, engine)),
      );
    const fetched = cases.map(async (each) => ({
      ...each,
      input: await fetch(each.input),
      answer: await fetch(each.answer),
    }));
    return { engine, problem: { ...problem, cases: await allFinished(fetched) } };
  }
}
