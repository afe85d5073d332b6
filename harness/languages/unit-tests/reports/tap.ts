// The Test Anything Protocol, versions 12 to 14.
import { parse } from "yaml";
import type { Report, ReportedTest } from "./report.ts";

const TEST_POINT = /^(not )?ok(?: +(\d+))?(?: +(?:-(?: +|$))?(.*))?$/s;
const DIRECTIVE = /(?:^|\s)#\s*(?:skip|todo)\S*\s*(.*)$/is;
/** Some runners add a test's time, which differs from run to run. */
const TIME = /\s+#\s*time=\S+$/;
const SUBTEST_INDENT = 4;
/** The rest of a YAML block, such as a stack or source lines, may show other tests. */
const SHOWN_KEYS = ["message", "error", "expected", "wanted", "actual", "found", "got"];

/** The tests at one depth of nesting. */
interface Level {
  tests: ReportedTest[];
  points: number;
  /** From a "# Subtest:" line, for inner tests whose outer one never ends. */
  openName?: string | undefined;
}

const unescaped = (name: string): string => name.replace(/\\([\\#])/g, "$1");

function readPoint([, not, number, rest = ""]: RegExpExecArray, position: number): ReportedTest {
  const directive = DIRECTIVE.exec(rest);
  const description = rest.slice(0, directive?.index).replace(TIME, "").trim();
  const name = unescaped(description) || `test ${number ?? position}`;
  if (directive) return { name, status: "skipped", message: directive[1] };
  return { name, status: not ? "failed" : "passed" };
}

function messageOfBlock(lines: string[]): string | undefined {
  try {
    const block = parse(lines.join("\n"), { logLevel: "error" });
    const shown = (value: unknown): string =>
      typeof value === "string" ? value.trim() : JSON.stringify(value);
    return SHOWN_KEYS.filter((key) => block[key] !== undefined)
      .map((key) => `${key}: ${shown(block[key])}`)
      .join("\n");
  } catch {
    return undefined;
  }
}

const within = (outerName: string, inner: ReportedTest[]): ReportedTest[] =>
  inner.map((test) => ({ ...test, name: `${outerName} > ${test.name}` }));

/** Only the innermost tests count. An outer one that fails on its own account fails them all. */
function leavesOf(point: ReportedTest, inner: ReportedTest[]): ReportedTest[] {
  if (inner.length === 0) return [point];
  const overrules = point.status !== "passed" && inner.every(({ status }) => status !== "failed");
  const overruled = (test: ReportedTest): ReportedTest =>
    overrules && test.status === "passed" ? { ...test, status: point.status } : test;
  return within(point.name, inner.map(overruled));
}

/** Takes the levels below `depth` off the list, and gives their tests. */
function closeLevelsBelow(levels: Level[], depth: number): ReportedTest[] {
  let inner: ReportedTest[] = [];
  for (const { tests, openName } of levels.splice(depth + 1).reverse()) {
    inner = [...tests, ...(openName ? within(openName, inner) : inner)];
  }
  return inner;
}

export function parseTap(text: string): Report {
  const top: Level = { tests: [], points: 0 };
  const levels = [top];
  const levelAt = (depth: number): Level => {
    while (levels.length <= depth) levels.push({ tests: [], points: 0 });
    return levels[depth] as Level;
  };
  let planned = 0;
  let fault: string | undefined;
  /** The failed test that diagnostics now belong to. */
  let failed: ReportedTest | undefined;
  let block: { indent: number; lines: string[] } | undefined;
  let followsPoint = false;
  for (const wholeLine of text.split(/\r?\n/)) {
    const line = wholeLine.trim();
    const indent = wholeLine.length - wholeLine.trimStart().length;
    if (block && (line === "" || indent >= block.indent)) {
      if (line !== "..." || indent > block.indent) block.lines.push(wholeLine);
      else {
        if (failed) failed.message = messageOfBlock(block.lines);
        block = undefined;
      }
      continue;
    }
    block = followsPoint && line === "---" && indent > 0 ? { indent, lines: [] } : undefined;
    const depth = indent / SUBTEST_INDENT;
    const point = Number.isInteger(depth) ? TEST_POINT.exec(line) : null;
    followsPoint = point !== null;
    if (point) {
      const level = levelAt(depth);
      const test = readPoint(point, ++level.points);
      level.tests.push(...leavesOf(test, closeLevelsBelow(levels, depth)));
      level.openName = undefined;
      failed = test.status === "failed" ? test : undefined;
    } else if (line.startsWith("# Subtest:")) {
      const name = unescaped(line.slice("# Subtest:".length).trim());
      if (Number.isInteger(depth)) levelAt(depth).openName = name;
      failed = undefined;
    } else if (line.startsWith("#") && failed) {
      failed.message = [failed.message, line.slice(1).trim()].filter(Boolean).join("\n");
    } else if (/^1\.\.\d+/.test(line)) {
      if (depth === 0) planned = Number.parseInt(line.slice("1..".length), 10);
      failed = undefined;
    } else if (/^bail out!/i.test(line)) {
      fault = line;
      break;
    }
  }
  const inner = closeLevelsBelow(levels, 0);
  if (top.points < planned) fault ??= `${top.points} of ${planned} planned tests reported`;
  return { tests: [...top.tests, ...(top.openName ? within(top.openName, inner) : inner)], fault };
}
