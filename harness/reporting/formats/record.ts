import type { GradeRecord } from "../../record/schema.ts";
import type { ReportFile } from "./format.ts";

export const recordFileName = "results.json";

/** One line for each problem, student and submission: compact, yet fit for grep and diff. */
function* recordJson({ problems, students, results, ...head }: GradeRecord): Generator<string> {
  yield JSON.stringify(head).slice(0, -1);
  for (const [key, list] of Object.entries({ problems, students, results })) {
    yield `,\n"${key}":[`;
    for (const [index, item] of list.entries())
      yield `${index ? "," : ""}\n${JSON.stringify(item)}`;
    yield "\n]";
  }
  yield "}\n";
}

export const recordFile = (record: GradeRecord): ReportFile => ({
  path: recordFileName,
  content: recordJson(record),
});
