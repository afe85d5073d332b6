import { describe, expect, test } from "vitest";
import { failureOf, withRefusals } from "../../harness/grading/verdict.ts";
import { describeOnLinux } from "../sandbox/support/programs.ts";
import { openRunner, runOn } from "../sandbox/support/runners.ts";
import { folderWith } from "../support/files.ts";

const limits = { timeMs: 1000, memoryKiB: 1000, allowanceKiB: 0, outputBytes: 10 };
const failed = { exitCode: 1, cpuMs: 1, wallMs: 1, memoryKiB: 1, outputBytes: 0, stderr: "" };
const runtime = { exception: /^Thrown: (.*)/gm };
const messageFor = (facts) => failureOf({ ...failed, ...facts }, limits, runtime)?.message;

describeOnLinux("the sandbox", () => {
  test("reports what it refused, and nothing for a program that kept to the rules", async () => {
    const runner = await openRunner("strict");
    const refusedIn = async (argv, options) => (await runOn(runner, argv, options)).refused;
    const outside = `${folderWith()}/file`;
    expect(await refusedIn(["talk", "scratch"])).toEqual([]);
    expect(await refusedIn(["consume", "processes", 1])).toEqual(["process"]);
    expect(await refusedIn(["reach", "execute", "/bin/true"])).toEqual(["program"]);
    expect(await refusedIn(["reach", "internet-socket"])).toEqual(["network"]);
    expect(await refusedIn(["reach", "create", outside])).toEqual(["file"]);
    expect(await refusedIn(["reach", "kill", process.pid])).toEqual(["signal"]);
    expect(await refusedIn(["reach", "new-session"])).toEqual(["session"]);
    expect(await refusedIn(["reach", "read-through-symlink", outside])).toEqual(["link"]);
    expect(await refusedIn(["consume", "processes", 70], { mayFork: true })).toEqual([
      "more-processes",
    ]);
    expect(await refusedIn(["consume", "threads", 520])).toEqual(["more-threads"]);
  });
});

describe("a failure's message", () => {
  test.each([{}, { signal: "SIGPIPE" }, { stoppedFor: "idle" }, { stderr: "Thrown: EPERM" }])(
    "says after a refused fork how a problem allows it, for %j",
    (facts) => {
      expect(messageFor({ ...facts, refused: ["process"] })).toMatch(
        /not allowed.*processes: true/,
      );
    },
  );

  test("says so for a wrong answer too, and a refusal alone is no failure", () => {
    const facts = { ...failed, exitCode: 0, refused: ["process"] };
    expect(failureOf(facts, limits, runtime)).toBeUndefined();
    expect(withRefusals({ verdict: "WA", message: "Wrong." }, facts, runtime).message).toMatch(
      /^Wrong\.\n.*processes: true/,
    );
  });

  test.each([
    ["java.awt.HeadlessException", /open a window/],
    ["\tat java.desktop/javax.swing.UIManager.initialize(UIManager.java:1)", /open a window/],
    ["_tkinter.TclError: no display name", /open a window/],
    ["PermissionError: [Errno 13] Permission denied: '/data.txt'", /outside its working folder/],
  ])("tells the cause of %j", (stderr, cause) => {
    expect(messageFor({ stderr })).toMatch(cause);
  });

  test("blames no refusal for an exception that has another cause", () => {
    const refused = ["network"];
    expect(messageFor({ refused, stderr: "Thrown: IndexError" })).toBe(
      "Uncaught exception: IndexError",
    );
    expect(messageFor({ refused, stderr: "Thrown: SocketException" })).toMatch(/network/);
  });
});
