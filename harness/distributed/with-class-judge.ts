import type { Course } from "../course/course.ts";
import { type ClassJudge, localJudge } from "../grading/run/judge-class.ts";
import type { JudgeServices } from "../grading/services.ts";
import type { GradeRecord, SubmissionResult } from "../record/schema.ts";
import type { CoordinatorServices } from "./workers/coordinator.ts";

interface Placement {
  /** The URL of a Redis server, whose workers do the judging. */
  redis?: string | undefined;
  onNotice?: ((message: string) => void) | undefined;
}

/** Gives `body` this machine's judge, or one that has workers do the same work. */
export async function withClassJudge(
  services: JudgeServices & CoordinatorServices,
  { languages }: Course,
  { redis, onNotice = () => {} }: Placement,
  body: (judge: ClassJudge) => Promise<SubmissionResult[]>,
): Promise<Pick<GradeRecord, "results" | "workers">> {
  if (redis === undefined) return { results: await body(localJudge(services)) };
  const { withRemoteJudge } = await import("./workers/coordinator.ts");
  return withRemoteJudge(services, redis, { languages, onWaiting: onNotice }, async (remote) => ({
    results: await body({ ...remote, warnings: services.warnings }),
    workers: remote.workers,
  }));
}
