import type { VNode } from "preact";
import { Name } from "../components/parts.tsx";
import { readableMessage } from "../model/colour-codes.ts";
import type { SharedCause } from "../model/mistakes.ts";
import type { ProblemOverview } from "../model/overview.ts";
import { Card, StudentLink, useFirstItems } from "./page-parts.tsx";

const instancesShownAtFirst = 12;

function CauseRow({ cause, problem }: { cause: SharedCause; problem: ProblemOverview }): VNode {
  const [shown, more] = useFirstItems(cause.instances, instancesShownAtFirst, "students");
  return (
    <li>
      <details>
        <summary class="case-row failed-case">
          <span class="case-name">
            <b>{cause.heading}</b>{" "}
            <span class="muted">
              in <Name text={problem.title} />
            </span>
          </span>
        </summary>
        <div class="stack">
          <ul class="notices">
            {shown.map(({ student, text }) => (
              <li key={student}>
                <StudentLink student={student} problem={problem.id} />: {readableMessage(text)}
              </li>
            ))}
          </ul>
          {more}
        </div>
      </details>
    </li>
  );
}

const causesShownAtFirst = 10;

const causesOf = (
  problems: ProblemOverview[],
): { cause: SharedCause; problem: ProblemOverview }[] =>
  problems
    .flatMap((problem) => problem.causes.map((cause) => ({ problem, cause })))
    .sort((a, b) => b.cause.students.length - a.cause.students.length);

/** Why programs fail, whatever they print. */
export function CauseList({ problems }: { problems: ProblemOverview[] }): VNode | null {
  const causes = causesOf(problems);
  const [shown, more] = useFirstItems(causes, causesShownAtFirst, "causes");
  if (causes.length === 0) return null;
  return (
    <>
      <Card title="Causes" aside="the commonest first">
        <ul class="cases causes">
          {shown.map((row) => (
            <CauseRow key={`${row.problem.id}/${row.cause.kind}`} {...row} />
          ))}
        </ul>
      </Card>
      {more}
    </>
  );
}
