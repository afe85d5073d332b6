import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { packagePath } from "../harness/common/package.ts";

const bundledPackages = ["preact", "highlight.js", "diff"];

/** Every index.html is a copy of these packages, and their licences ask that the notice goes with it. */
function licenceNotices(): string {
  const notices = bundledPackages.map(
    (name) => `${name}\n\n${readFileSync(packagePath("node_modules", name, "LICENSE"), "utf8").trim()}`,
  );
  // A browser drops carriage returns, after which the script would not match its hash in the page's policy.
  return `/*!\n${notices.join("\n\n").replaceAll("\r", "")}\n*/`;
}

/** Bundles the script and the style sheets that the report pages carry, into dist/page/. */
export async function buildPage(): Promise<void> {
  await build({
    absWorkingDir: packagePath("harness/reporting/page"),
    entryPoints: [
      { in: "main.tsx", out: "app" },
      { in: "styles/app.css", out: "app" },
      { in: "styles/feedback.css", out: "feedback" },
    ],
    outdir: packagePath("dist/page"),
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    loader: { ".svg": "dataurl" },
    banner: { js: licenceNotices() },
    legalComments: "none",
  });
}
