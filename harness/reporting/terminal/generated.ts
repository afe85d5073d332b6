import { shownPath } from "../../common/files.ts";
import { counted } from "../../common/words.ts";
import type { GeneratedFile } from "../../grading/kinds/run/case-files.ts";
import { joinNonEmpty } from "../model/strings.ts";
import { colour } from "./colour.ts";
import { safeName, safeText } from "./text.ts";

export function renderGenerated({
  files,
  warnings,
}: {
  files: GeneratedFile[];
  warnings: string[];
}): string {
  const pathsOf = (wanted: GeneratedFile["status"]): string[] =>
    files.filter(({ status }) => status === wanted).map(({ path }) => safeName(shownPath(path)));
  const replaced = pathsOf("replaced");
  const kept = pathsOf("kept");
  const writtenCount = pathsOf("written").length + replaced.length;
  return joinNonEmpty([
    ...warnings.map((warning) => colour.yellow(safeText(warning))),
    ...replaced.map((path) => `Replaced ${path}`),
    ...kept.map(
      (path) => `${colour.red(path)}: differs from what is generated now, and was left as it is`,
    ),
    `${counted(writtenCount, "file")} written, ${pathsOf("unchanged").length} unchanged.`,
    kept.length > 0 && `To replace the ${counted(kept.length, "differing file")}, add --force.`,
  ]);
}
