import { explainClass } from "../authoring/explain-class.ts";
import { takeShard } from "../distributed/shard.ts";
import { withClassJudge } from "../distributed/with-class-judge.ts";
import { makeRecord } from "../grading/make-record.ts";
import { judgeClass } from "../grading/run/judge-class.ts";
import { listSubmissions } from "../grading/run/submission.ts";
import { readGradeInputs } from "../inputs/grade-inputs.ts";
import { withCourseEngine } from "../inputs/open-course.ts";
import { type GradeOptions, progressOf } from "../inputs/options.ts";
import { folderApart } from "../inputs/output.ts";
import { prepareCourse } from "../inputs/prepare-course.ts";
import { studentRecords, submissionsPath } from "../inputs/take-in.ts";
import type { GradeRecord } from "../record/schema.ts";
import { finishGrading } from "./finish-grading.ts";

/**
 * Judges every student on every problem. Rejects with a CourseError, before any grading, if the
 * course is broken.
 */
export async function gradeCourse(path: string, given: GradeOptions = {}): Promise<GradeRecord> {
  const options = { ...given, out: given.out && folderApart(given.assignment, given.out) };
  const inputs = await readGradeInputs(path, options);
  const { opened, intake, rules, recordFields, resultFields } = inputs;
  const { course } = opened;
  const privatePaths = [submissionsPath(opened, options)];

  const judged = await withCourseEngine(opened, options, privatePaths, async (engine) => {
    const problems = await prepareCourse(engine, opened, options);
    const wholeClass = listSubmissions(intake.students, problems);
    const agreed = [
      rules,
      recordFields,
      wholeClass.map(({ student, prepared }) => resultFields(student, prepared.problem.id)),
    ];
    const { submissions, shard } = takeShard(wholeClass, options.shard, engine, agreed);
    let { results, ...workers } = await withClassJudge(engine, course, options, (judge) =>
      judgeClass(submissions, judge, progressOf("Judging", options)),
    );
    if (options.explain) {
      const search = {
        budgetMs: options.explainBudgetMs,
        report: progressOf("Explaining", options),
      };
      results = await explainClass(engine, submissions, results, search);
    }
    results = results.map((each) => ({ ...each, ...resultFields(each.student, each.problem) }));
    const students = studentRecords(intake);
    const parts = { course, problems, students, results, warnings: intake.warnings };
    const record = makeRecord(engine, { ...parts, onlyStudents: options.students });
    return {
      ...record,
      ...recordFields,
      ...workers,
      ...(shard && { shard, adjustmentRules: rules }),
    };
  });
  return finishGrading(judged, inputs, options);
}
