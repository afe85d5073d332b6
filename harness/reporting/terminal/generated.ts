import { shownPath } from "../../common/files.ts";
import { counted } from "../../common/words.ts";
import type { GeneratedFile } from "../../grading/prepare/generate.ts";
import { colour } from "./colour.ts";
import { safeName, safeText, stack } from "./text.ts";

export function renderGenerated({
  files,
  warnings,
}: {
  files: GeneratedFile[];
  warnings: string[];
}): string {
  const pathsOf = (wanted: GeneratedFile["status"]): string[] =>
    files.filter(({ status }) => status === wanted).map(({ path }) => safeName(shownPath(path)));
  const [written, replaced, kept] = [pathsOf("written"), pathsOf("replaced"), pathsOf("kept")];
  return stack([
    ...warnings.map((warning) => colour.yellow(safeText(warning))),
    ...replaced.map((path) => `Replaced ${path}`),
    ...kept.map(
      (path) => `${colour.red(path)}: differs from what is generated now, and was left as it is`,
    ),
    `${counted(written.length + replaced.length, "file")} written, ${pathsOf("unchanged").length} unchanged.`,
    kept.length > 0 && `To replace the ${counted(kept.length, "differing file")}, add --force.`,
  ]);
}
