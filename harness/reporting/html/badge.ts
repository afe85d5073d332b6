import type { Verdict } from "../../record/schema.ts";
import { formatOutOf, verdictNames } from "../model/labels.ts";
import { html, type Markup } from "./markup.ts";

/** The style sheet gives each verdict's class a colour and an icon. */
export const badge = (verdict: Verdict): Markup =>
  html`<span class="badge ${verdict}" title="${verdictNames[verdict]}">${verdict}</span>`;

export const scoreText = (result: { score: number; maxScore: number; pending: boolean }): string =>
  formatOutOf(result.score, result.maxScore) + (result.pending ? " (not final)" : "");

/** A bar beside a figure that says the same. */
export const meter = (part: number, whole: number): Markup =>
  html`<span class="meter" aria-hidden="true">${part > 0 && whole > 0 && html`<span style="width:${Math.round(100 * Math.min(1, part / whole))}%"></span>`}</span>`;
