// Vitest counts only what runs in its own processes, and many tests run the built command. So
// Node profiles those too, and the two counts are joined statement by statement.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { execa } from "execa";
import { groupBy } from "../../harness/common/lists.ts";
import { placeKey, placesRunByBundle } from "./bundle.ts";

const PROFILE_FOLDER = resolve("coverage/profiles");
const VITEST_FOLDER = "coverage/vitest";
const MISSED_FILE = "coverage/missed.txt";

/** One file of Istanbul's JSON report. */
interface FileCoverage {
  path: string;
  statementMap: Record<string, { start: { line: number; column: number } }>;
  /** How often each statement ran. */
  s: Record<string, number>;
}

interface Statement {
  file: string;
  line: number;
  ranInVitest: boolean;
  ran: boolean;
}

function readStatements(): Statement[] {
  const report = readFileSync(`${VITEST_FOLDER}/coverage-final.json`, "utf8");
  const runByBundle = placesRunByBundle(PROFILE_FOLDER);
  return Object.values<FileCoverage>(JSON.parse(report)).flatMap(({ path, statementMap, s }) =>
    Object.entries(statementMap).map(([id, { start }]) => ({
      file: relative(".", path),
      line: start.line,
      ranInVitest: Boolean(s[id]),
      ran: Boolean(s[id]) || runByBundle.has(placeKey(path, start.line, start.column)),
    })),
  );
}

function summaryOf(statements: Statement[]): Record<string, number> {
  const percent = (isCounted: (statement: Statement) => boolean): number =>
    Math.floor((100 * statements.filter(isCounted).length) / statements.length);
  return {
    statements: statements.length,
    "% run in vitest": percent(({ ranInVitest }) => ranInVitest),
    "% with the command": percent(({ ran }) => ran),
  };
}

function writeMissedLines(statements: Statement[]): void {
  const missed = statements.filter(({ ran }) => !ran);
  const lines = [...groupBy(missed, ({ file }) => file)].map(
    ([file, inFile]) => `${file}: ${[...new Set(inFile.map(({ line }) => line))].join(", ")}\n`,
  );
  writeFileSync(MISSED_FILE, lines.join(""));
}

rmSync("coverage", { recursive: true, force: true });
const { exitCode } = await execa(
  "vitest",
  ["run", "--coverage", `--coverage.reportsDirectory=${VITEST_FOLDER}`, ...process.argv.slice(2)],
  { preferLocal: true, stdio: "inherit", reject: false, env: { PROFILE_FOLDER } },
);
const statements = readStatements();
rmSync(PROFILE_FOLDER, { recursive: true, force: true });
writeMissedLines(statements);
const byFolder = groupBy(statements, ({ file }) => file.split("/")[1] ?? file);
const rows = [...byFolder, ["all", statements] as const];
console.table(Object.fromEntries(rows.map(([name, part]) => [name, summaryOf(part)])));
console.log(`Lines with a statement that never ran: ${MISSED_FILE}`);
process.exitCode = exitCode ?? 1;
