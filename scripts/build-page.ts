import { appendFileSync } from "node:fs";
import { build } from "esbuild";
import { packagePath } from "../harness/common/package.ts";
import { licenceNotices } from "./licences.ts";

const source = packagePath("harness/reporting");

/** Bundles the script and the style sheets that the report pages carry, into dist/page/. */
export async function buildPage(): Promise<void> {
  const { metafile } = await build({
    absWorkingDir: source,
    entryPoints: [
      { in: "page/main.tsx", out: "app" },
      { in: "styles/app.css", out: "app" },
      { in: "styles/feedback.css", out: "feedback" },
    ],
    outdir: packagePath("dist/page"),
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    jsx: "automatic",
    jsxImportSource: "preact",
    loader: { ".svg": "dataurl" },
    metafile: true,
    legalComments: "none",
  });
  // A browser drops carriage returns, and the script would then miss its hash in the page's policy.
  const notices = licenceNotices(metafile, source).replaceAll("\r", "");
  appendFileSync(packagePath("dist/page/app.js"), `/*!\n${notices}\n*/\n`);
}
