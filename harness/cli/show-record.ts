import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import { gradebookName } from "../gradebook/gradebook.ts";
import { hasJudgeError } from "../record/judge-error.ts";
import type { GradeRecord } from "../record/schema.ts";
import { type Demands, unmetDemands } from "../reporting/demands.ts";
import { classPageName } from "../reporting/formats/class-page.ts";
import { recordFile } from "../reporting/formats/record.ts";
import { renderAnnotations, renderJobSummary } from "../reporting/github.ts";
import { publicRecord } from "../reporting/model/public-record.ts";
import { joinNonEmpty } from "../reporting/model/strings.ts";
import { renderSummary } from "../reporting/terminal/table.ts";
import { safeName, safeText } from "../reporting/terminal/text.ts";
import { feedbackUpload, olderReports } from "../reporting/write-reports.ts";
import { EXIT } from "./exit-status.ts";
import { layout, print, printPieces, tell } from "./terminal.ts";

export interface RecordFlags extends Demands {
  out: string;
  format?: string[];
  gradebook?: string | undefined;
  json?: boolean;
}

// There, the student who pushed reads the log.
const isOnGitHub = process.env.GITHUB_ACTIONS === "true";

function tellGitHub(record: GradeRecord, json: boolean | undefined): void {
  if (!isOnGitHub) return;
  for (const line of renderAnnotations(record)) (json ? tell : print)(line);
  try {
    if (process.env.GITHUB_STEP_SUMMARY)
      appendFileSync(process.env.GITHUB_STEP_SUMMARY, renderJobSummary(record));
  } catch (error) {
    tell(safeText(`The job summary could not be written: ${messageOf(error)}`));
  }
}

/** Prints a class's record, whose reports are written, and gives the exit status that it earns. */
export async function showRecord(record: GradeRecord, flags: RecordFlags): Promise<number> {
  const shown = isOnGitHub ? publicRecord(record) : record;
  const hasPage = !flags.format || flags.format.includes("html");
  const placeOf = (name: string): string => safeName(shownPath(join(flags.out, name)));
  const upload = feedbackUpload(record, flags.format);
  const places = joinNonEmpty([
    `Reports: ${placeOf(hasPage ? classPageName : "")}`,
    flags.gradebook && `Gradebook to upload: ${placeOf(gradebookName)}`,
    upload && `Feedback to upload with ${upload.action}: ${placeOf(upload.place)}`,
  ]);
  if (flags.json) await printPieces(recordFile(shown).content);
  else print(`${renderSummary(shown, layout())}\n\n${places}`);
  const older = olderReports(flags.out, flags.format, flags.gradebook !== undefined, record);
  if (older.length > 0)
    tell(`Not from this run, and left in ${safeName(flags.out)}: ${older.join(", ")}`);
  tellGitHub(record, flags.json);
  const unmet = unmetDemands(record, flags);
  for (const sentence of unmet) tell(safeText(sentence));
  if (record.results.some(hasJudgeError)) return EXIT.judgeError;
  return unmet.length > 0 ? EXIT.demandNotMet : EXIT.done;
}
