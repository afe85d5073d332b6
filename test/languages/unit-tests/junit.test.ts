import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { JarFinder } from "../../../harness/languages/java/unit-tests/find-jars.ts";
import { JUNIT5, LIBRARIES } from "../../../harness/languages/java/unit-tests/libraries.ts";
import { caseOf, failuresOf } from "../../grading/unit-tests/support.ts";
import { grade } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { describeWith } from "../../support/requires.ts";
import { junit4Course, jupiterCourse, stackCourse } from "./junit-courses.ts";

const NINE = "PrimeTest.listed [1] 9, false";
const STANDALONE = "/usr/share/java/junit-platform-console-standalone.jar";

const namesOf = ({ record }) => record.problems[0].cases.map(({ name }) => name);

describeWith("junit5", "a class under JUnit 5", () => {
  let graded;
  beforeAll(async () => {
    graded = await grade(folderWith(jupiterCourse));
  });

  test("parametrised, repeated, dynamic and nested tests are cases", () => {
    expect(namesOf(graded)).toEqual([
      "PrimeTest > two is prime",
      NINE,
      "PrimeTest.listed [2] 7919, true",
      "PrimeTest.repeated > repetition 1 of 2",
      "PrimeTest.repeated > repetition 2 of 2",
      "PrimeTest.squares > of 25",
      "PrimeTest.squares > of 49",
      "PrimeTest.Next.refuses",
    ]);
    expect(graded.record.problems[0].cases[5].nameWhenHidden).toBe("PrimeTest.squares[#1]");
  });

  test("a project passes with its own package, main and tests", () => {
    expect(graded.result("project").verdict).toBe("AC");
  });

  test.each([
    ["wrong", "WA", "expected: <false> but was: <true>"],
    ["throws", "RE", "ArithmeticException"],
    ["spins", "TLE", "more than 1 s"],
    ["exits", "RE", "exited with status 0"],
  ])("%s loses only one test", (student, verdict, message) => {
    expect(failuresOf(graded.result(student))).toEqual({ [NINE]: verdict });
    expect(caseOf(graded.result(student), NINE).message).toContain(message);
  });

  test("a test has its own output, and the student's frames", () => {
    expect(caseOf(graded.result("wrong"), NINE).output.text).toBe("nine!\n");
    expect(caseOf(graded.result("throws"), NINE).stderr.text).toContain("(Prime.java:3)");
  });

  test("a missing method fails only its test, though that expects any exception", () => {
    const result = graded.result("lacks");
    expect(failuresOf(result)).toEqual({ "PrimeTest.Next.refuses": "RE" });
    expect(result.compilerOutput.text).toBe(
      "The submission does not define next(int) in Prime. Check the spelling of Next.\n",
    );
    expect(JSON.stringify(result)).not.toContain("31337");
  });

  test("a syntax error is CE", () => {
    expect(graded.result("no-syntax")).toMatchObject({
      verdict: "CE",
      message: "Prime.java:3: error: illegal start of expression",
    });
  });
});

describeWith("junit5", "JUnit 5 from the course's lib/, with no reference", () => {
  test("lists the tests, and lets no class of the JDK pass for a missing one", async () => {
    const course = folderWith(stackCourse);
    mkdirSync(join(course, "lib"));
    copyFileSync(STANDALONE, join(course, "lib/junit.jar"));
    const graded = await grade(course);
    expect(namesOf(graded)).toEqual(["PartsTest.counts [1] 3", "PartsTest.stacks"]);
    expect(failuresOf(graded.result("no-stack"))).toEqual({ "PartsTest.stacks": "RE" });
    expect(graded.result("no-stack").message).toContain("does not define Stack");
  });
});

describeWith("junit4", "a class under JUnit 4, with no reference", () => {
  test("tells apart tests of one name, and offers a class under another", async () => {
    const graded = await grade(folderWith(junit4Course));
    expect(namesOf(graded)).toEqual([
      "OldTest.value[false]",
      "OldTest.value[false] (2)",
      "OldTest.value[true]",
      "NextTest.refuses",
    ]);
    expect(graded.result("misnamed").verdict).toBe("AC");
    expect(failuresOf(graded.result("exits"))).toEqual({ "OldTest.value[false]": "RE" });
    expect(graded.result("unrelated")).toMatchObject({
      verdict: "CE",
      message: "The submission does not define Prime.",
    });
  });
});

afterEach(() => vi.unstubAllEnvs());

const ABSENT = {
  ...LIBRARIES[0],
  name: "Absent",
  classes: ["absent/Thing"],
  editions: [[{ group: "org.absent", name: "absent" }]],
};

test("the newest version in ~/.m2 is taken", () => {
  const jar = (version) => `.m2/repository/org/absent/absent/${version}/absent-${version}.jar`;
  const home = folderWith({
    [jar("1.9")]: "absent/Thing.class",
    [jar("1.10")]: "absent/Thing.class",
  });
  vi.stubEnv("HOME", home);
  vi.stubEnv("CLASSPATH", "");
  expect(new JarFinder([]).pathsFor([ABSENT])).toEqual([join(home, jar("1.10"))]);
});

test("jars on CLASSPATH come before the system's, and its folders are not used", () => {
  const folder = folderWith({
    "lib/all.jar": JUNIT5.classes.map((name) => `${name}.class`).join(),
  });
  vi.stubEnv("CLASSPATH", `${folder}:${folder}/lib/*`);
  expect(new JarFinder([]).pathsFor([JUNIT5])).toEqual([join(folder, "lib/all.jar")]);
});

test("a missing library gives the remedy", () => {
  expect(() => new JarFinder([]).pathsFor([ABSENT])).toThrow(
    /Absent is not installed.*apt install junit5.*lib\/ folder/,
  );
});
