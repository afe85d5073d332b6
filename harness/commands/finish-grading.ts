import { adjustRecord } from "../gradebook/adjust.ts";
import type { OpenGradebook } from "../gradebook/gradebook.ts";
import type { OpenMarks } from "../gradebook/marks/open-marks.ts";
import type { GradeOptions } from "../inputs/options.ts";
import type { GradeRecord } from "../record/schema.ts";
import type { AdjustmentRules } from "../record/term.ts";
import { feedbackSummaries } from "../reporting/formats/feedback-summary.ts";
import { writeReports } from "../reporting/write-reports.ts";

interface Sheets {
  /** Left out for a shard of a release that kept none. Its scores are adjusted already. */
  rules: AdjustmentRules | undefined;
  marks: OpenMarks | undefined;
  gradebook: OpenGradebook | undefined;
}

/** What `grade` and `merge` both do last: marks, then adjustments, then sheets and reports. */
export async function finishGrading(
  judged: GradeRecord,
  { rules, marks, gradebook }: Sheets,
  { out, formats }: Pick<GradeOptions, "out" | "formats">,
): Promise<GradeRecord> {
  const marked = marks?.apply(judged) ?? judged;
  const record = rules ? adjustRecord(marked, rules) : marked;
  const sheets = marks?.finish(record);
  const filled = gradebook?.fill(record, feedbackSummaries(record));
  record.warnings.push(...(sheets?.warnings ?? []), ...(filled?.warnings ?? []));
  const extraFiles = [...(sheets?.files ?? []), ...(filled ? [filled.file] : [])];
  if (out) await writeReports(record, out, { formats, extraFiles });
  return record;
}
