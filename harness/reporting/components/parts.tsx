import type { ComponentChildren, VNode } from "preact";
import type { Verdict } from "../../record/schema.ts";
import { showOnOneLine } from "../model/invisible.ts";
import { verdictNames } from "../model/labels.ts";

/** The style sheet gives each verdict's class a colour and an icon. */
export const Badge = ({ verdict }: { verdict: Verdict }): VNode => (
  <span class={`badge ${verdict}`} title={verdictNames[verdict]}>
    {verdict}
  </span>
);

/** A bar beside a figure that says the same, and so hidden from screen readers. */
export function Meter({ part, whole }: { part: number; whole: number }): VNode {
  const percent = Math.round(100 * Math.min(1, part / whole));
  return (
    <span class="meter" aria-hidden="true">
      {part > 0 && whole > 0 && <span style={`width:${percent}%`} />}
    </span>
  );
}

/** A name from the record. It stays on one line, and its direction cannot turn the text around it. */
export const Name = ({ text }: { text: string }): VNode => <bdi>{showOnOneLine(text)}</bdi>;

export const Message = ({ text }: { text: string }): VNode | null =>
  text ? <p class="message">{text}</p> : null;

interface CalloutProps {
  label?: string;
  tone: "hint" | "warning";
  children: ComponentChildren;
}

/** Draws nothing without children. */
export function Callout({ label, tone, children }: CalloutProps): VNode | null {
  if (!children) return null;
  return (
    <p class={`callout ${tone}`}>
      {label && <strong>{label} </strong>}
      {children}
    </p>
  );
}
