import { useEffect, useState } from "preact/hooks";
import type { SubmissionResult } from "../../record/schema.ts";
import { type Overview, type ProblemDetail, type Row, rowsInPack } from "../model/overview.ts";

const textOfElement = (id: string): string => document.getElementById(id)?.textContent ?? "";

export const overview: Overview = JSON.parse(textOfElement("overview"));

export const rowOf: Map<string, Row> = new Map(overview.rows.map((row) => [row.id, row]));

export const problemIndex = (id: string | undefined): number =>
  overview.problems.findIndex((problem) => problem.id === id);

// The packs follow this script, so that the grid is drawn while they are still being read.
const wholeFileIsRead = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

async function unpack<T>(id: string): Promise<T> {
  await wholeFileIsRead;
  const bytes = Uint8Array.from(atob(textOfElement(id)), (character) => character.charCodeAt(0));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(json).json();
}

export const loadProblem = (problem: number): Promise<ProblemDetail> =>
  unpack(`problem-${problem}`);

export async function loadResult(row: Row, problem: number): Promise<SubmissionResult | undefined> {
  const index = overview.rows.indexOf(row);
  const pack = await unpack<(SubmissionResult | null)[][]>(
    `results-${Math.floor(index / rowsInPack)}`,
  );
  return pack[index % rowsInPack]?.[problem] ?? undefined;
}

/** Loads once, so the component needs a `key` that changes when it is to show other data. */
export function useLoaded<T>(load: () => Promise<T>): { value?: T; failed?: boolean } {
  const [state, setState] = useState<{ value?: T; failed?: boolean }>({});
  useEffect(() => {
    load().then(
      (value) => setState({ value }),
      () => setState({ failed: true }),
    );
  }, []);
  return state;
}
