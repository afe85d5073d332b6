// A class under pytest and under JUnit 5, against a shell loop that starts the framework once for
// each student. Both use two jobs, and a quarter of the class is wrong.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { globSync } from "glob";
import { removeTree, writeFileAtomically } from "../harness/common/files.ts";
import { showTime } from "../harness/common/units.ts";
import type { GradeRecord } from "../harness/record/schema.ts";
import { cliPath, inScratch, median, showRatios, timeCommand } from "./measure.ts";

const TESTS = 20;
const WRONG_EVERY = 4;
const NUMBERS = Array.from({ length: TESTS }, (_, index) => index + 1);

interface Work {
  name: string;
  students: number;
  testFile: string;
  tests: string;
  sourceFile: string;
  /** `mark` makes each student's differ, so that none is judged for another. */
  source(factor: number, mark: string): string;
  /** A shell command, in a folder that holds the tests and one submission. */
  loop(): Promise<string>;
}

/** As Debian installs them. */
const JUNIT_JARS = [
  "/usr/share/java/junit-{jupiter,platform}-*.jar",
  "/usr/share/java/{opentest4j*,apiguardian-api,picocli,univocity-parsers}.jar",
];

const javaTest = (n: number): string =>
  `@Test void of${n}() { assertEquals(${2 * n}, Twice.of(${n})); }`;

const WORKS: Work[] = [
  {
    name: "pytest",
    students: 40,
    testFile: "test_twice.py",
    tests: `import pytest
from twice import twice

@pytest.mark.parametrize("n", [${NUMBERS}])
def test_twice(n):
    assert twice(n) == 2 * n
`,
    sourceFile: "twice.py",
    source: (factor, mark) => `def twice(n):\n    return ${factor} * n  # ${mark}\n`,
    async loop() {
      // A version manager's script, or a summary, would slow the loop and flatter the judge.
      const { stdout } = await execa("python3", ["-c", "import sys; print(sys.executable)"]);
      return `"${stdout}" -B -m pytest -q --no-summary -p no:cacheprovider`;
    },
  },
  {
    name: "JUnit 5",
    students: 12,
    testFile: "TwiceTest.java",
    tests: `import static org.junit.jupiter.api.Assertions.assertEquals;
import org.junit.jupiter.api.Test;

class TwiceTest {
${NUMBERS.map(javaTest).join("\n")}
}
`,
    sourceFile: "Twice.java",
    source: (factor, mark) =>
      `public class Twice { static int of(int n) { return ${factor} * n; } } // ${mark}\n`,
    async loop() {
      const jars = globSync(JUNIT_JARS, { ignore: "**/*-[0-9]*.jar" }).join(":");
      const launcher = "org.junit.platform.console.ConsoleLauncher";
      return `javac -cp ${jars} *.java && java -cp .:${jars} ${launcher} -c TwiceTest`;
    },
  },
];

function writeClass(course: string, work: Work): void {
  const write = (name: string, text: string): void => writeFileAtomically(join(course, name), text);
  write("cases/twice/problem.yaml", `unitTests: [${work.testFile}]\n`);
  write(`cases/twice/${work.testFile}`, work.tests);
  write(`reference/twice/${work.sourceFile}`, work.source(2, "reference"));
  for (let id = 1; id <= work.students; id++) {
    const source = work.source(id % WRONG_EVERY === 0 ? 3 : 2, `student ${id}`);
    write(`submissions/s${id}/${work.sourceFile}`, source);
    write(`loop/s${id}/${work.sourceFile}`, source);
    write(`loop/s${id}/${work.testFile}`, work.tests);
  }
}

function requireAgreement(course: string, loopOutput: string, students: number): void {
  const right = students - Math.floor(students / WRONG_EVERY);
  const record: GradeRecord = JSON.parse(
    readFileSync(join(course, "reports/results.json"), "utf8"),
  );
  const byJudge = record.results.filter(({ verdict }) => verdict === "AC").length;
  const byLoop = loopOutput.split("\n").filter((line) => line === "passed").length;
  if (byJudge !== right || byLoop !== right) {
    throw new Error(`${right} are right, but the judge passed ${byJudge} and the loop ${byLoop}`);
  }
}

async function measure(course: string, work: Work, rounds: number): Promise<void> {
  const { students } = work;
  writeClass(course, work);
  const script = `cd "$0"; if (${await work.loop()}) > /dev/null; then echo passed; fi`;
  const loop = () =>
    timeCommand("bash", ["-c", 'ls | xargs -P 2 -n 1 bash -c "$0"', script], {
      cwd: join(course, "loop"),
    });
  const judge = () => {
    // With no saved work, the time includes the run of the reference.
    removeTree(join(course, ".casejudge"));
    return timeCommand(process.execPath, [cliPath, "grade", "--jobs", "2"], { cwd: course });
  };
  // Untimed: it leaves the launcher and any speed-up in the machine's cache.
  await judge();
  const turns: { judge: number; loop: number }[] = [];
  for (let round = 0; round < rounds; round++) {
    const looped = await loop();
    turns.push({ loop: looped.ms, judge: (await judge()).ms });
    requireAgreement(course, looped.stdout, students);
  }
  const ratios = turns.map((turn) => turn.judge / turn.loop);
  const judgeMs = median(turns.map((turn) => turn.judge));
  const loopMs = median(turns.map((turn) => turn.loop));
  console.log(
    `${work.name}, ${students} students x ${TESTS} tests: ${showRatios(ratios)} the loop; ` +
      `${showTime(judgeMs)} against ${showTime(loopMs)}`,
  );
}

export async function run(rounds: number): Promise<void> {
  for (const work of WORKS) await inScratch((course) => measure(course, work, rounds));
}
