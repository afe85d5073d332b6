import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { CourseError } from "../../common/errors.ts";
import { isFile, shownPath } from "../../common/files.ts";
import { packagePath } from "../../common/package.ts";
import { html, Markup } from "./markup.ts";

/** Every page starts so, which tells casejudge's pages from a user's own. */
export const pageSignature =
  '<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><meta name="generator" content="casejudge">';

export function readAsset(name: "app.js" | "app.css" | "feedback.css"): string {
  const path = packagePath("dist", "page", name);
  if (isFile(path)) return readFileSync(path, "utf8");
  throw new CourseError({
    file: shownPath(path),
    cause: "this part of the report pages is missing",
    remedy: "Run `npm run build` in casejudge's folder, or install casejudge again.",
  });
}

/** Up to the end of the head. The policy backs up the escaping: no request, and no script but `script`. */
export function pageHead(title: string, styles: string, script?: string): string {
  const scripts = script
    ? `; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`
    : "";
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'${scripts}`;
  return html`${new Markup(pageSignature)}
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1"><meta name="referrer" content="no-referrer">
<title>${title}</title><link rel="icon" href="data:,"><style>${new Markup(styles)}</style></head>\n`
    .source;
}
