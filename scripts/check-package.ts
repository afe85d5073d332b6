// Installs the committed source outside the checkout, as users do, and tries it there.
import assert from "node:assert/strict";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { packagePath } from "../harness/common/package.ts";

const NOBODY = 65_534;
const scratch = mkdtempSync(join(tmpdir(), "casejudge package "));
chmodSync(scratch, 0o755);
const asUser = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

function folder(name: string, mode = 0o755): string {
  mkdirSync(join(scratch, name));
  chmodSync(join(scratch, name), mode);
  return join(scratch, name);
}

async function install(name: string, source: string, flags: string[]): Promise<string> {
  const prefix = folder(name);
  writeFileSync(join(prefix, "package.json"), '{ "type": "module" }');
  await execa("npm", ["install", "--no-audit", "--no-fund", ...flags, source], { cwd: prefix });
  await execa("chmod", ["-R", "a+rX,a-w", prefix]);
  return prefix;
}

/** Its one submission imports from Node, passes its case and its rule, and has one type error. */
function checkedCourse(home: string): string {
  const files = {
    "cases/one/1.in": "\n",
    "cases/one/1.out": "1\n",
    "cases/one/problem.yaml": "checks: [{ name: a, typecheck: true }, { name: b, forbid: loops }]",
    "submissions/s/one.ts": 'import { EOL } from "os";\nconsole.log(EOL.length as string);\n',
  };
  const course = join(home, "checked");
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(course, name)), { recursive: true });
    writeFileSync(join(course, name), text);
  }
  chmodSync(course, 0o777);
  return course;
}

/** As an ordinary user with an empty home folder. With an empty `path`, there is no compiler. */
async function tryAsUser(prefix: string, path: string): Promise<void> {
  const home = mkdtempSync(join(scratch, "home "));
  chmodSync(home, 0o777);
  const casejudge = (cwd: string, ...args: string[]) =>
    execa(node, [join(prefix, "node_modules/.bin/casejudge"), ...args], {
      cwd,
      env: { HOME: home, PATH: path },
      extendEnv: false,
      ...asUser,
    });
  await casejudge(home, "init", "my course");
  const course = join(home, "my course");
  const record = JSON.parse((await casejudge(course, "grade", "--json")).stdout);
  assert.deepEqual(record.sandbox, { mode: "strict", confined: true, notEnforced: [] });
  assert.ok(record.results.some(({ verdict }: { verdict: string }) => verdict === "AC"));
  assert.ok(existsSync(join(course, "reports/index.html")));
  await casejudge(course, "verify");
  const typed = JSON.parse((await casejudge(checkedCourse(home), "grade", "--json")).stdout);
  const verdicts = typed.results[0].cases.map(({ verdict }: { verdict: string }) => verdict);
  assert.deepEqual(verdicts, ["AC", "WA", "AC"]);
  assert.match(typed.results[0].message, /one\.ts:2 has a type error/);
  await casejudge(home, "init", "examples", "--examples");
  assert.equal(readdirSync(join(home, "examples/cases")).length, 5);
  await casejudge(join(home, "examples"), "run", "reference/twochar.ts");
}

async function tryLibrary(prefix: string): Promise<void> {
  await execa("chmod", ["u+w", prefix]);
  const source = `import { type GradeRecord, gradeCourse } from "casejudge";
    export const record: GradeRecord = await gradeCourse(".");
    // @ts-expect-error
    record.results[0].verdict = "almost";`;
  writeFileSync(join(prefix, "use.ts"), source);
  await execa(
    packagePath("node_modules/.bin/tsc"),
    ["--noEmit", "--strict", "--module", "nodenext", "use.ts"],
    {
      cwd: prefix,
    },
  );
  const { stdout } = await execa(
    process.execPath,
    ["--input-type=module", "-e", 'console.log(Object.keys(await import("casejudge")))'],
    { cwd: prefix },
  );
  for (const name of ["gradeCourse", "judgeSubmission", "verifyCourse"])
    assert.match(stdout, new RegExp(name));
}

// Node itself may lie in a home folder that the ordinary user cannot enter.
const node = join(folder("bin"), "node");
try {
  await execa("cp", [process.execPath, node]);
  const clone = join(scratch, "clone");
  await execa("git", ["clone", "--quiet", packagePath(), clone]);
  const tarball = (await execa("npm", ["pack", "--silent"], { cwd: clone })).stdout.trim();
  assert.equal((await execa("git", ["status", "--porcelain"], { cwd: clone })).stdout, "");
  const { stdout: listing } = await execa("tar", ["-tzf", tarball], { cwd: clone });
  assert.match(listing, /^package\/dist\/launcher-/m);
  assert.doesNotMatch(listing, /^package\/(test|bench|reports)\/|\/secret\/|\.casejudge/m);

  const packed = await install("from npm pack", join(clone, tarball), ["--ignore-scripts"]);
  await tryAsUser(packed, "");
  await tryLibrary(packed);
  console.log("The packed package works, with no compiler and no install scripts.");

  const url = `git+${pathToFileURL(clone)}`;
  await tryAsUser(await install("from git", url, []), "");
  await tryAsUser(
    await install("from git without scripts", url, ["--ignore-scripts"]),
    "/usr/bin:/bin",
  );
  console.log("Installed from git it works, with scripts and without.");
} finally {
  await execa("chmod", ["-R", "u+w", scratch]);
  rmSync(scratch, { recursive: true, force: true });
}
