import type { VNode } from "preact";
import { counted } from "../../common/words.ts";
import { hintNote, messageNote } from "../html/cases.ts";
import { verdictNames } from "../model/labels.ts";
import type { Mistake } from "../model/mistakes.ts";
import type { ProblemOverview } from "../model/overview.ts";
import { overview } from "./data.ts";
import { Badge, Drawn, Empty, Name, StudentLink, useFirst } from "./parts.tsx";
import { linkTo } from "./route.ts";

interface Entry {
  problem: ProblemOverview;
  mistake: Mistake;
}

const caseLimit = 6;

export const mistakesOf = (problems: ProblemOverview[]): Entry[] =>
  problems
    .flatMap((problem) => problem.mistakes.map((mistake) => ({ problem, mistake })))
    .sort((a, b) => b.mistake.students.length - a.mistake.students.length);

export function Members({ students, problem }: { students: string[]; problem: string }): VNode {
  const [shown, more] = useFirst(students, 24, "students");
  return (
    <div class="members">
      {shown.map((student) => (
        <StudentLink key={student} student={student} problem={problem} />
      ))}
      {more}
    </div>
  );
}

const MistakeCard = ({
  problem,
  mistake: { verdict, cases, students, message, hint },
}: Entry): VNode => (
  <section class="card mistake">
    <header>
      <h3>{counted(students.length, "student")}</h3>
      <Badge verdict={verdict} />
      <span>
        {verdictNames[verdict]} in{" "}
        <a href={linkTo({ problem: problem.id })}>
          <Name text={problem.title} />
        </a>
      </span>
    </header>
    <div class="stack">
      <Drawn content={[messageNote(message), hintNote(hint)]} />
      {cases.length > 0 && (
        <p class="muted">
          Fails {counted(cases.length, "case")}:{" "}
          <Name text={cases.slice(0, caseLimit).join(", ")} />
          {cases.length > caseLimit && ", …"}
        </p>
      )}
      <Members students={students} problem={problem.id} />
    </div>
  </section>
);

export function MistakeList({ problems }: { problems: ProblemOverview[] }): VNode {
  const [entries, more] = useFirst(mistakesOf(problems), 20, "groups");
  return (
    <>
      {entries.length === 0 && <Empty>No two students fail in the same way.</Empty>}
      <div class="columns">
        {entries.map((entry, index) => (
          <MistakeCard key={index} {...entry} />
        ))}
      </div>
      {more}
    </>
  );
}

export const MistakesView = (): VNode => (
  <>
    <div>
      <h1>Shared mistakes</h1>
      <p class="muted">
        In each group the same cases fail with the same output, so one explanation may serve them
        all.
      </p>
    </div>
    <MistakeList problems={overview.problems} />
  </>
);
