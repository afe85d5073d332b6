// `npm start`: grades the example class. A missing compiler is reported, and is no failure.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const JUDGE_ERROR = 3;
const extra = process.argv.slice(2);
const { status } = spawnSync(
  process.execPath,
  ["dist/cli.js", "grade", "--sandbox", "auto", ...extra],
  {
    stdio: "inherit",
  },
);

function onlyLacksCompilers() {
  /** @type {import("../harness/record/schema.ts").GradeRecord} */
  const { results } = JSON.parse(readFileSync("reports/results.json", "utf8"));
  return results.every(
    (result) =>
      result.missingToolchain || ![result, ...result.cases].some(({ verdict }) => verdict === "JE"),
  );
}

process.exitCode =
  status === JUDGE_ERROR && extra.length === 0 && onlyLacksCompilers() ? 0 : (status ?? 1);
