import pLimit from "p-limit";
import { allFinished } from "../../common/concurrent.ts";
import { CourseError, messageOf } from "../../common/errors.ts";
import { memoised } from "../../common/memo.ts";
import type { Engine } from "../../grading/engine.ts";
import { kindOf } from "../../grading/kinds/kinds.ts";
import { blobsIn, replaceBlobs } from "../../grading/nested-blobs.ts";
import type { Blob, ReadyProblem } from "../../grading/ready.ts";
import { judgeProgram } from "../../grading/run/judge-program.ts";
import type { JudgeServices } from "../../grading/services.ts";
import { Languages } from "../../languages/languages.ts";
import { GradingFiles } from "./files.ts";
import type { Link } from "./link.ts";
import {
  type FileId,
  judgeError,
  type Order,
  type Reply,
  type SentProblem,
  type SentProgram,
} from "./protocol.ts";

/** A problem whose files are here and whose tools are built. */
interface ReceivedProblem {
  services: JudgeServices;
  problem: ReadyProblem;
}

/** What the orders of one grading share. */
interface GradingState {
  files: GradingFiles;
  problems: Map<string, Promise<ReceivedProblem>>;
  blobs: Map<string, Promise<Blob>>;
  languages?: Languages;
}

const GRADINGS_REMEMBERED = 8;
const FETCHES_AT_ONCE = 8;

/** The worker's side of an order: fetches what it names, and judges it as `grade` would. */
export class Orders {
  readonly #link: Link;
  readonly #engine: Engine;
  /** The longest unused comes first. */
  readonly #gradings = new Map<string, GradingState>();
  readonly #fetching = pLimit(FETCHES_AT_ONCE);

  constructor(link: Link, engine: Engine) {
    this.#link = link;
    this.#engine = engine;
  }

  /** Rejects only when the worker is stopping. */
  async carryOut(order: Order): Promise<Reply> {
    const { ticket } = order;
    const state = this.#stateOf(order.grading);
    try {
      const { source } = await state.files.getData<SentProgram>(order.program);
      const { services, problem } = await memoised(state.problems, order.problem.hash, () =>
        this.#receive(state, order.problem),
      );
      const judgement = await judgeProgram(services, problem, source);
      const toolchains = services.languages.versions;
      return { ticket, judgement, toolchains, isUnfit: judgement.missingToolchain };
    } catch (error) {
      this.#engine.signal.throwIfAborted();
      this.#link.signal.throwIfAborted();
      // A checker's failed build is remembered, and the next grading should try it afresh.
      if (error instanceof CourseError) this.#engine.forgetLastingBuilds();
      const [receiving] = await Promise.allSettled([state.problems.get(order.problem.hash)]);
      const judgement = judgeError(`The worker could not set the problem up: ${messageOf(error)}`);
      return { ticket, judgement, toolchains: {}, isUnfit: receiving.status === "rejected" };
    }
  }

  #stateOf(id: string): GradingState {
    const state = this.#gradings.get(id) ?? {
      files: new GradingFiles(this.#link, id),
      problems: new Map(),
      blobs: new Map(),
    };
    this.#gradings.delete(id);
    this.#gradings.set(id, state);
    const forgotten = [...this.#gradings.keys()].slice(0, -GRADINGS_REMEMBERED);
    for (const old of forgotten) this.#gradings.delete(old);
    return state;
  }

  async #receive(state: GradingState, id: FileId): Promise<ReceivedProblem> {
    const sent = await state.files.getData<SentProblem>(id);
    if (sent.mustConfine && !this.#engine.sandbox.record.confined) {
      throw new Error("it does not confine programs");
    }
    state.languages ??= new Languages(sent.languages);
    // Gradings share the worker's slots, so that no more programs run at once than it has jobs.
    const { timeFactor, reuse } = sent;
    const services = this.#engine.withTerms({ languages: state.languages, timeFactor, reuse });

    const fetch = (file: FileId): Promise<Blob> =>
      memoised(state.blobs, file.hash, () =>
        this.#fetching(() => state.files.getFile(file, services)),
      );
    const fetched = await allFinished(blobsIn(sent.problem).map(fetch));
    const byHash = new Map(fetched.map((blob) => [blob.hash, blob]));
    const problem = replaceBlobs(sent.problem, (blob) => byHash.get(blob.hash) ?? blob);
    for (const suite of problem.suites) await kindOf(suite).setUp(services.tools, suite);
    return { services, problem };
  }
}
