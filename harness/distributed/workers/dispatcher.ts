import { memoised } from "../../common/memo.ts";
import { hasJudgeError } from "../../record/judge-error.ts";
import type { Presence } from "./presence.ts";
import { judgeError, type Reply } from "./protocol.ts";

export interface WorkerJudgement extends Omit<Reply, "ticket"> {
  worker?: string;
}

/** One submission on its way to a verdict. */
interface Task {
  /** Equal for tasks that need the same of a worker. */
  needs: string;
  send(worker: string, ticket: string): void;
  finish(returned: WorkerJudgement): void;
  /** How many workers died while they had it. */
  losses: number;
  /** A judge error that another worker may not repeat. */
  firstFailure?: WorkerJudgement;
}

/** Workers that lack something, such as a toolchain, which tasks with equal `needs` take. */
interface Shortage {
  unfit: Set<string>;
  returned: WorkerJudgement;
  /** For how long no worker has been fit. */
  waitedMs: number;
}

export const MOST_LOSSES = 4;

/**
 * Decides which worker judges what, and when to try again. Only the reply to a task's latest ticket
 * counts.
 */
export class Dispatcher {
  readonly #patienceMs: number;
  readonly #sent = new Map<string, { task: Task; worker: string }>();
  readonly #loads = new Map<string, number>();
  readonly #shortages = new Map<string, Shortage>();
  readonly #waiting = new Set<Task>();
  #workers: Presence[] = [];
  #tickets = 0;

  constructor(patienceMs: number) {
    this.#patienceMs = patienceMs;
  }

  get lacksWorkers(): boolean {
    return this.#waiting.size > 0 && this.#workers.length === 0;
  }

  /** Why some tasks wait although there are workers. */
  get shortages(): string[] {
    const holdingUp = [...this.#shortages.values()].filter(({ waitedMs }) => waitedMs > 0);
    return holdingUp.map(({ returned }) => returned.judgement.message);
  }

  judge(needs: string, send: Task["send"]): Promise<WorkerJudgement> {
    return new Promise((finish) => {
      this.#waiting.add({ needs, send, finish, losses: 0 });
      this.#assign();
    });
  }

  receive({ ticket, ...reply }: Reply): void {
    const attempt = this.#takeBack(ticket);
    if (!attempt) return;
    const { task, worker } = attempt;
    const returned = { ...reply, worker };
    if (reply.isUnfit) {
      memoised(this.#shortages, task.needs, () => ({
        unfit: new Set<string>(),
        returned,
        waitedMs: 0,
      })).unfit.add(worker);
      this.#waiting.add(task);
    } else if (hasJudgeError(reply.judgement) && !task.firstFailure) {
      task.firstFailure = returned;
      this.#waiting.add(task);
    } else task.finish(returned);
    this.#assign();
  }

  /** `silent` are the workers that went without a word; a submission may have brought them down. */
  update(workers: Presence[], silent: string[], elapsedMs: number): void {
    this.#workers = workers;
    const names = new Set(workers.map(({ name }) => name));
    for (const [ticket, { task, worker }] of this.#sent) {
      if (names.has(worker)) continue;
      this.#takeBack(ticket);
      if (silent.includes(worker)) task.losses++;
      if (task.losses < MOST_LOSSES) this.#waiting.add(task);
      else
        task.finish({
          judgement: judgeError(`${MOST_LOSSES} workers were lost while judging it.`),
          toolchains: {},
        });
    }
    for (const shortage of this.#shortages.values()) {
      const noneIsFit = workers.length > 0 && workers.every(({ name }) => shortage.unfit.has(name));
      shortage.waitedMs = noneIsFit ? shortage.waitedMs + elapsedMs : 0;
    }
    this.#assign();
  }

  #takeBack(ticket: string): { task: Task; worker: string } | undefined {
    const attempt = this.#sent.get(ticket);
    this.#sent.delete(ticket);
    if (attempt) this.#loads.set(attempt.worker, (this.#loads.get(attempt.worker) ?? 0) - 1);
    return attempt;
  }

  #assign(): void {
    const loadOf = ({ name, width }: Presence): number => (this.#loads.get(name) ?? 0) / width;
    const findFree = (): Presence[] =>
      this.#workers.filter((worker) => loadOf(worker) < 1).sort((a, b) => loadOf(a) - loadOf(b));
    let free = findFree();
    for (const task of this.#waiting) {
      if (free.length === 0) return;
      const shortage = this.#shortages.get(task.needs);
      const isFit = ({ name }: Presence): boolean =>
        !shortage?.unfit.has(name) && name !== task.firstFailure?.worker;
      const worker = free.find(isFit)?.name;
      if (worker) {
        const ticket = String(this.#tickets++);
        this.#waiting.delete(task);
        this.#sent.set(ticket, { task, worker });
        this.#loads.set(worker, (this.#loads.get(worker) ?? 0) + 1);
        task.send(worker, ticket);
        free = findFree();
        continue;
      }
      // With no other worker to try, the judge error that it already has stands.
      const hasWaitedEnough = shortage && shortage.waitedMs >= this.#patienceMs;
      const lastReturned = task.firstFailure ?? (hasWaitedEnough ? shortage.returned : undefined);
      if (!lastReturned || this.#workers.some(isFit)) continue;
      this.#waiting.delete(task);
      task.finish(lastReturned);
    }
  }
}
