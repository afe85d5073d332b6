import { z } from "zod";
import type { Tool } from "../course/course.ts";
import { FunctionFailure } from "./functions/bundle.ts";
import type { FunctionHost } from "./functions/host.ts";
import { type CheckedFiles, checkerFault, type Outcome, withCredit } from "./outcome.ts";

const resultSchema = z.object({
  verdict: z.enum(["AC", "WA", "JE"]),
  message: z.string().optional(),
  credit: z.number().optional(),
});

export async function checkByFunction(
  host: FunctionHost,
  checker: Tool,
  files: CheckedFiles,
  timeLimitMs: number,
): Promise<Outcome> {
  try {
    const { data } = resultSchema.safeParse(await host.call(checker, "check", files, timeLimitMs));
    if (!data)
      return checkerFault(
        checker.file,
        'must return { verdict: "AC", "WA" or "JE", message?, credit? }.',
      );
    return withCredit(
      { verdict: data.verdict, message: data.message ?? "" },
      data.credit,
      checker.file,
    );
  } catch (error) {
    if (!(error instanceof FunctionFailure)) throw error;
    return { ...checkerFault(checker.file, error.message), hung: error.hung };
  }
}
