import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Verdict } from "../../record/schema.ts";
import { badge, meter } from "../html/badge.ts";
import { type Content, html } from "../html/markup.ts";
import { showOnOneLine } from "../model/invisible.ts";
import { verdictNames } from "../model/labels.ts";
import type { VerdictCount } from "../model/problem-stats.ts";
import { rowOf } from "./data.ts";
import { linkTo } from "./route.ts";

/** Places what the templates shared with the feedback pages have drawn. */
export const Drawn = ({ content }: { content: Content }): VNode => (
  <div class="drawn" dangerouslySetInnerHTML={{ __html: html`${content}`.source }} />
);

export const Badge = ({ verdict }: { verdict: Verdict }): VNode => (
  <Drawn content={badge(verdict)} />
);

export const Meter = ({ part, whole }: { part: number; whole: number }): VNode => (
  <Drawn content={meter(part, whole)} />
);

/** A name from the record, which can neither hide characters nor turn the text around it. */
export const Name = ({ text }: { text: string }): VNode => <bdi>{showOnOneLine(text)}</bdi>;

export const StudentLink = ({ student, problem }: { student: string; problem?: string }): VNode => (
  <a href={linkTo({ student, problem })}>
    <Name text={rowOf.get(student)?.name ?? student} />
  </a>
);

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

export const Stat = ({
  label,
  value,
  note,
}: {
  label: string;
  value: ComponentChildren;
  note?: string;
}): VNode => (
  <div class="stat">
    <dt>{label}</dt>
    <dd>
      {value} <small>{note}</small>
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
export function useFirst<T>(items: T[], limit: number, noun: string): [T[], VNode | undefined] {
  const [isWhole, setWhole] = useState(false);
  if (isWhole || items.length <= limit) return [items, undefined];
  const button = (
    <button type="button" class="more" onClick={() => setWhole(true)}>
      Show all {items.length} {noun}
    </button>
  );
  return [items.slice(0, limit), button];
}
