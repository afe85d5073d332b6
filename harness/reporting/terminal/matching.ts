import { counted } from "../../common/words.ts";
import type { Handin, Intake, Student } from "../../submissions/types.ts";
import { studentLabel } from "../model/labels.ts";
import { colour, verdictColours } from "./colour.ts";
import { indent, padEnd, safeName, stack, widest } from "./text.ts";

function describe(handin: Handin | undefined): string {
  if (!handin) return verdictColours.MISSING("MISSING");
  const late = handin.late ? colour.yellow(" (late)") : "";
  if ("verdict" in handin)
    return `${verdictColours[handin.verdict](handin.verdict)} ${safeName(handin.message)}${late}`;
  const { files, entry } = handin.program;
  const others = files.filter(({ name }) => name !== entry).map(({ name }) => name);
  return (
    safeName(`${handin.origin ?? entry}${others.length > 0 ? ` with ${others.join(", ")}` : ""}`) +
    late
  );
}

function block(student: Student, problems: string[]): string {
  const width = widest(problems.map(safeName));
  const rows = problems.map(
    (id) => `${padEnd(safeName(id), width)}  ${describe(student.handins.get(id))}`,
  );
  const shown = new Set(
    [...student.handins.values()].map((handin) => "message" in handin && handin.message),
  );
  const notes = student.notes
    .filter((note) => !shown.has(note))
    .map((note) => colour.yellow(`Note: ${safeName(note)}`));
  return stack([colour.bold(safeName(studentLabel(student))), indent(stack([...rows, ...notes]))]);
}

/** Which file would be judged for each student and problem. */
export function renderMatching({ layout, students, warnings }: Intake, problems: string[]): string {
  const handins = students.flatMap((student) => problems.map((id) => student.handins.get(id)));
  const verdicts = handins.map((handin) =>
    handin && "program" in handin ? "matched" : (handin?.verdict ?? "MISSING"),
  );
  const tally = Object.entries({
    matched: "matched",
    MISSING: "missing",
    CE: "unusable",
    JE: "undecided",
  })
    .map(([verdict, word]) => `${verdicts.filter((each) => each === verdict).length} ${word}`)
    .join(", ");
  return stack(
    [
      stack(students.map((student) => block(student, problems))),
      warnings.length > 0 &&
        `${colour.yellow.bold("Warnings")}\n${indent(stack(warnings.map(safeName)))}`,
      `${counted(students.length, "student")} in the ${layout} layout: ${tally}. Nothing was judged.`,
    ],
    "\n\n",
  );
}
