import type { ComponentChildren, VNode } from "preact";
import type { Verdict } from "../../record/schema.ts";
import { readableMessage } from "../model/colour-codes.ts";
import { showOnOneLine } from "../model/invisible.ts";
import { verdictNames } from "../model/labels.ts";

/** The style sheet gives each verdict's class a colour and an icon. */
export const Badge = ({ verdict }: { verdict: Verdict }): VNode => (
  <span class={`badge ${verdict}`} title={verdictNames[verdict]}>
    {verdict}
  </span>
);

/** The style that tells the style sheet how much of a bar to fill. A little is never nothing. */
export function barStyle(part: number, whole: number): string | undefined {
  if (whole <= 0) return undefined;
  const percent = Math.ceil(100 * Math.min(1, Math.max(0, part) / whole));
  return `--filled:${percent}%`;
}

/** A bar beside a figure that says the same, and so hidden from screen readers. */
export const Meter = ({ part, whole }: { part: number; whole: number }): VNode => (
  <span class="meter" aria-hidden="true" style={barStyle(part, whole)} />
);

/** A name from the record. It stays on one line, and keeps its writing direction to itself. */
export const Name = ({ text }: { text: string }): VNode => <bdi>{showOnOneLine(text)}</bdi>;

export const Message = ({ text }: { text: string }): VNode | null =>
  text ? <p class="message">{readableMessage(text)}</p> : null;

interface CalloutProps {
  label?: string;
  tone: "hint" | "cause" | "warning";
  children: ComponentChildren;
}

/** Draws nothing without children. */
export function Callout({ label, tone, children }: CalloutProps): VNode | null {
  if (!children) return null;
  return (
    <p class={`callout ${tone}`}>
      {label && <strong>{label} </strong>}
      {typeof children === "string" ? readableMessage(children) : children}
    </p>
  );
}
