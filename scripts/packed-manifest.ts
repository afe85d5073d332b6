// The grammars' packages take 140 MB. An installation from git may have to build dist/ from them,
// so package.json lists them as optional. The packed package has dist/, and goes without the list.
import { copyFileSync, readFileSync, renameSync, writeFileSync } from "node:fs";

const MANIFEST = "package.json";
const ORIGINAL = "node_modules/.package-before-packing.json";

if (process.argv[2] === "restore") {
  renameSync(ORIGINAL, MANIFEST);
} else {
  const { optionalDependencies, ...packed } = JSON.parse(readFileSync(MANIFEST, "utf8"));
  // After packing that failed, the original is already put aside.
  if (optionalDependencies) copyFileSync(MANIFEST, ORIGINAL);
  writeFileSync(MANIFEST, `${JSON.stringify(packed, null, 2)}\n`);
}
