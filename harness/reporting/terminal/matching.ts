import { counted } from "../../common/words.ts";
import { studentLabel } from "../../record/student-label.ts";
import type { Handin, Intake, Student } from "../../submissions/types.ts";
import { joinNonEmpty } from "../model/strings.ts";
import { colour, verdictColours } from "./colour.ts";
import { indent, padEnd, safeName, widest } from "./text.ts";

function describeHandin(handin: Handin | undefined): string {
  if (!handin) return verdictColours.MISSING("MISSING");
  const partner = handin.handedInBy ? colour.dim(` (from ${safeName(handin.handedInBy)})`) : "";
  const remarks = partner + (handin.late ? colour.yellow(" (late)") : "");
  if ("verdict" in handin) {
    const { verdict, message } = handin;
    return `${verdictColours[verdict](verdict)} ${safeName(message)}${remarks}`;
  }
  const { files, entry } = handin.program;
  const others = files.filter(({ name }) => name !== entry).map(({ name }) => name);
  return safeName(joinNonEmpty([handin.origin ?? entry, others.join(", ")], " with ")) + remarks;
}

/** The guesses about each problem's files and the student's own notes, each said once. */
function notesOf(student: Student): string[] {
  const handins = [...student.handins.values()];
  const guesses = handins.flatMap(
    (handin) => ("program" in handin ? handin.program.guesses : handin.guesses) ?? [],
  );
  const messages = new Set(handins.map((handin) => "message" in handin && handin.message));
  return [...new Set([...guesses, ...student.notes])].filter((note) => !messages.has(note));
}

function renderStudent(student: Student, problems: string[]): string {
  const width = widest(problems.map(safeName));
  const rows = problems.map(
    (id) => `${padEnd(safeName(id), width)}  ${describeHandin(student.handins.get(id))}`,
  );
  const notes = notesOf(student).map((note) => colour.yellow(`Note: ${safeName(note)}`));
  const group = student.group ? colour.dim(` in the group ${safeName(student.group)}`) : "";
  return joinNonEmpty([
    colour.bold(safeName(studentLabel(student))) + group,
    indent(joinNonEmpty([...rows, ...notes])),
  ]);
}

function tallyOf(students: Student[], problems: string[]): string {
  const statuses = students
    .flatMap((student) => problems.map((id) => student.handins.get(id)))
    .map((handin) => (handin && "program" in handin ? "matched" : (handin?.verdict ?? "MISSING")));
  const words = { matched: "matched", MISSING: "missing", CE: "unusable", JE: "undecided" };
  return Object.entries(words)
    .map(([wanted, word]) => `${statuses.filter((status) => status === wanted).length} ${word}`)
    .join(", ");
}

/** Which file would be judged for each student and problem. */
export function renderMatching({ layout, students, warnings }: Intake, problems: string[]): string {
  const warningLines = indent(warnings.map(safeName).join("\n"));
  const classSize = `${counted(students.length, "student")} in the ${layout} layout`;
  const paragraphs = [
    students.map((student) => renderStudent(student, problems)).join("\n"),
    warnings.length > 0 && `${colour.yellow.bold("Warnings")}\n${warningLines}`,
    `${classSize}: ${tallyOf(students, problems)}. Nothing was judged.`,
  ];
  return joinNonEmpty(paragraphs, "\n\n");
}
