import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readRange } from "../../common/chunks.ts";
import { isFile, isFolder } from "../../common/files.ts";
import type { GradeRecord } from "../../record/schema.ts";
import { standingsOf } from "../model/standings.ts";
import { feedbackFileNames } from "./feedback-names.ts";
import type { Format, ReportFile } from "./format.ts";
import { readAsset } from "./html/assets.ts";
import { pageSignature } from "./html/document.tsx";
import { feedbackPage } from "./html/feedback-page.tsx";

const folder = "feedback";

function* files(record: GradeRecord): Generator<ReportFile> {
  const styles = readAsset("feedback.css");
  const names = feedbackFileNames(record.students.map(({ id }) => id));
  for (const standing of standingsOf(record)) {
    yield {
      path: `${folder}/${names.get(standing.student.id)}`,
      content: feedbackPage(record, standing, styles),
    };
  }
}

const isOurPage = (path: string): boolean =>
  isFile(path) && readRange(path, 0, pageSignature.length).toString() === pageSignature;

/** An old page must not be handed out with the new ones. The user's own files stay. */
function outdatedFiles(outDir: string, written: Set<string>, { only }: GradeRecord): string[] {
  // Grading some of the students says nothing of the others.
  if (only?.students || !isFolder(join(outDir, folder))) return [];
  return readdirSync(join(outDir, folder))
    .map((name) => `${folder}/${name}`)
    .filter(
      (path) => path.endsWith(".html") && !written.has(path) && isOurPage(join(outDir, path)),
    );
}

export const feedback: Format = { place: `${folder}/`, files, outdatedFiles };
