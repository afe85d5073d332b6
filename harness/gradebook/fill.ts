import { groupBy } from "../common/lists.ts";
import type { GradeRecord, StudentRecord, SubmissionResult } from "../record/schema.ts";
import { studentLabel } from "../record/student-label.ts";
import { feedbackCommentsColumn, type SummaryOf, withSummary } from "./feedback-comments.ts";
import { columnGrades, isAbsent } from "./grades.ts";
import { pairUp } from "./pairing/pairing.ts";
import { Remarks } from "./remarks.ts";
import { type ClassList, type Person, personLabel } from "./sheets/class-list.ts";
import { readingsOf } from "./sheets/numbers.ts";
import { cellAt, type Row } from "./sheets/sheet.ts";
import type { Target } from "./targets.ts";

export interface FilledSheet {
  changedCells: Map<Row, string[]>;
  /** For the instructor, as sentences. */
  remarks: string[];
}

export interface FillOptions {
  areProblemsNamed: boolean;
  /** With it, whoever gets a grade in Moodle's worksheet gets a summary too. */
  summaryOf?: SummaryOf | undefined;
}

const excused = /^(EX|N\/A|excused|exempt(ed)?)$/i;
const noGradeYet = /^(-*|needs (grading|marking)|in progress)$/i;

const isLateOnlyInSheet = (person: Person, results: SubmissionResult[]): boolean =>
  Boolean(person.late) &&
  !results.every(isAbsent) &&
  !results.some(({ late, timing }) => late || timing?.submitted);

function withCell(cells: string[], index: number, text: string): string[] {
  const width = Math.max(cells.length, index + 1);
  return Array.from({ length: width }, (_, at) => (at === index ? text : (cells[at] ?? "")));
}

/** Puts each student's grades into the row that is theirs. Whoever gets none keeps their cell. */
export function fillSheet(
  list: ClassList,
  targets: Target[],
  record: GradeRecord,
  { areProblemsNamed, summaryOf }: FillOptions,
): FilledSheet {
  const columns = targets
    .filter(({ problem }) => !problem || record.problems.some(({ id }) => id === problem))
    .map((target) => ({ target, grades: columnGrades(target, record, areProblemsNamed) }));
  const resultsByStudent = groupBy(record.results, ({ student }) => student);
  const pairing = pairUp(record.students, list);
  const remarks = new Remarks();
  const changedCells = new Map<Row, string[]>();
  const commentsColumn = feedbackCommentsColumn(list);
  const setCell = (row: Row, index: number, text: string): void =>
    void changedCells.set(row, withCell(changedCells.get(row) ?? row.cells, index, text));

  function fillRow(person: Person, student: StudentRecord): void {
    const { row } = person;
    const remark = (text: string): void => remarks.add(text, personLabel(person));
    const results = resultsByStudent.get(student.id) ?? [];
    for (const { target, grades } of columns) {
      const earlier = cellAt(row, target.index);
      const decision = excused.test(earlier)
        ? { leftBecause: "excused or not assigned" }
        : grades.decide(student, results);
      if (!decision) continue;
      if ("leftBecause" in decision) {
        remark(`left as it was, ${decision.leftBecause}`);
        continue;
      }
      const { grade, caveats } = decision;
      caveats.forEach(remark);
      if (!noGradeYet.test(earlier) && !readingsOf(earlier).includes(grade))
        remark("an earlier grade was replaced");
      setCell(row, target.index, String(grade).replace(".", target.decimalMark));
    }
    if (changedCells.has(row) && summaryOf && commentsColumn !== undefined) {
      const written = row.cells[commentsColumn] ?? "";
      setCell(row, commentsColumn, withSummary(written, summaryOf(student.id)));
    }
    if (isLateOnlyInSheet(person, results))
      remark("late by the sheet, but not graded as late (give the sheet as --roster too)");
  }

  for (const person of list.people) {
    const student = pairing.studentOf.get(person);
    if (student) fillRow(person, student);
    else if (!record.only?.students)
      remarks.add("left as it was, no submission found", personLabel(person));
  }
  for (const student of record.students.filter((student) => !pairing.paired.has(student)))
    remarks.add("not entered, no single row fits", studentLabel(student));
  for (const [student, remark] of pairing.remarks) remarks.add(remark, studentLabel(student));
  for (const group of pairing.groups)
    remarks.add("matched to each member, by the sheet's groups", studentLabel(group));

  const columnRemarks = columns.flatMap(({ grades }) => grades.remarks);
  return { changedCells, remarks: [...columnRemarks, ...remarks.sentences()] };
}
