import { readFileSync } from "node:fs";
import { CourseError } from "../../../common/errors.ts";
import { isFile, shownPath } from "../../../common/files.ts";
import { packagePath } from "../../../common/package.ts";

/** A script or style sheet that scripts/build-page.ts has bundled. */
export function readAsset(name: "app.js" | "app.css" | "feedback.css"): string {
  const path = packagePath("dist", "page", name);
  if (isFile(path)) return readFileSync(path, "utf8");
  throw new CourseError({
    file: shownPath(path),
    cause: "this part of the report pages is missing",
    remedy: "Run `npm run build` in casejudge's folder, or install casejudge again.",
  });
}
