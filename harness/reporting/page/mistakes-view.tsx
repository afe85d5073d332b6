import type { VNode } from "preact";
import { counted } from "../../common/words.ts";
import { Badge, Callout, Message, Name } from "../components/parts.tsx";
import { verdictNames } from "../model/labels.ts";
import type { Mistake } from "../model/mistakes.ts";
import type { ProblemOverview } from "../model/overview.ts";
import { CauseList } from "./causes-view.tsx";
import { overview } from "./data.ts";
import { Empty, StudentLink, useFirstItems } from "./page-parts.tsx";
import { linkTo } from "./route.ts";

interface ProblemMistake {
  problem: ProblemOverview;
  mistake: Mistake;
}

const mostCasesNamed = 6;
const studentsShownAtFirst = 24;
const mistakesShownAtFirst = 20;

export const mistakesOf = (problems: ProblemOverview[]): ProblemMistake[] =>
  problems
    .flatMap((problem) => problem.mistakes.map((mistake) => ({ problem, mistake })))
    .sort((a, b) => b.mistake.students.length - a.mistake.students.length);

export function StudentLinks({
  students,
  problem,
}: {
  students: string[];
  problem: string;
}): VNode {
  const [shown, more] = useFirstItems(students, studentsShownAtFirst, "students");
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
}: ProblemMistake): VNode => (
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
      <Message text={message} />
      <Callout tone="hint" label="Hint">
        {hint}
      </Callout>
      {cases.length > 0 && (
        <p class="muted">
          Fails {counted(cases.length, "case")}:{" "}
          <Name text={cases.slice(0, mostCasesNamed).join(", ")} />
          {cases.length > mostCasesNamed && ", …"}
        </p>
      )}
      <StudentLinks students={students} problem={problem.id} />
    </div>
  </section>
);

export function MistakeList({ problems }: { problems: ProblemOverview[] }): VNode {
  const [mistakes, more] = useFirstItems(mistakesOf(problems), mistakesShownAtFirst, "groups");
  return (
    <>
      {mistakes.length === 0 && <Empty>No two students fail in the same way.</Empty>}
      <div class="columns">
        {mistakes.map((mistake, index) => (
          <MistakeCard key={index} {...mistake} />
        ))}
      </div>
      {more}
    </>
  );
}

export const MistakesView = (): VNode => (
  <>
    <h1>Shared mistakes</h1>
    <CauseList problems={overview.problems} />
    <p class="muted">
      In each group below the same cases fail in the same way, so one explanation may serve them
      all.
    </p>
    <MistakeList problems={overview.problems} />
  </>
);
