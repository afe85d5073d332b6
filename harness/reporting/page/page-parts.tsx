import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { showInvisible, showOnOneLine } from "../model/invisible.ts";
import { verdictNames } from "../model/labels.ts";
import type { VerdictCount } from "../model/problem-stats.ts";
import { rowOf } from "./data.ts";
import { linkTo } from "./route.ts";

/** A name that may go on to the next line after "_", and before a long number but not inside it. */
export const Id = ({ text }: { text: string }): VNode => (
  <bdi>
    {showOnOneLine(text)
      .split(/(?<=[_@])|(?<=\D)(?=\d{4})/)
      .map((part, index) => [index > 0 && <wbr />, part])}
  </bdi>
);

export const StudentLink = ({ student, problem }: { student: string; problem?: string }): VNode => (
  <a href={linkTo({ student, problem })}>
    <Id text={rowOf.get(student)?.name ?? student} />
  </a>
);

/** Marks a student or a submission that has notes. Pointing at it shows them. */
export const NoteTag = ({ notes = [] }: { notes: string[] | undefined }): VNode | null =>
  notes.length > 0 ? (
    <span class="tag note" title={showInvisible(notes.join("\n"))}>
      note
    </span>
  ) : null;

export const Card = (props: {
  title: string;
  aside?: ComponentChildren;
  children: ComponentChildren;
}): VNode => (
  <section class="card">
    <header>
      <h2>{props.title}</h2>
      {props.aside && <span class="muted">{props.aside}</span>}
    </header>
    {props.children}
  </section>
);

export const Empty = ({ children }: { children: ComponentChildren }): VNode => (
  <p class="empty">{children}</p>
);

export const Unloaded = ({ failed }: { failed: boolean | undefined }): VNode => (
  <Empty>
    {failed
      ? "This part of the report is damaged. Run `casejudge view` to write it again."
      : "Loading…"}
  </Empty>
);

interface StatProps {
  label: string;
  value: ComponentChildren;
  detail?: string;
}

export const Stat = ({ label, value, detail }: StatProps): VNode => (
  <div class="stat">
    <dt>{label}</dt>
    <dd>
      {value} <small>{detail}</small>
    </dd>
  </div>
);

export const VerdictBar = ({ counts }: { counts: VerdictCount[] }): VNode => (
  <div class="verdict-bar">
    <div aria-hidden="true">
      {counts.map(({ verdict, count }) => (
        <span key={verdict} class={verdict} style={{ flexGrow: count }} />
      ))}
    </div>
    <p>
      {counts.map(({ verdict, count }) => (
        <span key={verdict} class={verdict} title={verdictNames[verdict]}>
          {count} {verdict}{" "}
        </span>
      ))}
    </p>
  </div>
);

/** The first items of a long list, and a button that shows the rest. */
export function useFirstItems<T>(
  items: T[],
  limit: number,
  noun: string,
): [T[], VNode | undefined] {
  const [isWhole, setWhole] = useState(false);
  if (isWhole || items.length <= limit) return [items, undefined];
  const button = (
    <button type="button" class="more" onClick={() => setWhole(true)}>
      Show all {items.length} {noun}
    </button>
  );
  return [items.slice(0, limit), button];
}
