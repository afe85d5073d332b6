import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileLauncher } from "../../harness/sandbox/launcher-binary.ts";
import { LauncherRunner } from "../../harness/sandbox/launcher-runner.ts";
import { folderWith } from "../support/files.ts";
import { describeOnLinux, requestFor, scriptRequest } from "./support/programs.ts";

const SANITIZERS = ["-O1", "-g", "-U_FORTIFY_SOURCE", "-fsanitize=address,undefined"];

/** The launcher has no environment and no stderr of its own, so the options are built in. */
const optionsSource = (reports) => `
const char *__asan_default_options(void) { return "detect_leaks=0:log_path=${reports}/asan"; }
const char *__ubsan_default_options(void) { return "halt_on_error=1:log_path=${reports}/ubsan"; }`;

describeOnLinux("the launcher", () => {
  test("does every kind of work cleanly under AddressSanitizer and UBSan", async () => {
    const [folder, reports] = [folderWith({ input: "1 2\n3\n" }), folderWith()];
    const [path, options, input] = ["launcher", "options.c", "input"].map((name) =>
      join(folder, name),
    );
    writeFileSync(options, optionsSource(reports));
    await compileLauncher(path, [...SANITIZERS, options]);
    const runner = new LauncherRunner({ path, namespaces: false }, join(folder, "runner"));
    const withProcesses = (...argv) => requestFor(argv, { mayFork: true });
    const longPath = "a/".repeat(3000);
    const files = [{ name: "a/b", path: input }];
    const requests = [
      requestFor(["talk", "echo-by-path"], { input }),
      { ...requestFor(["talk", "echo"], { input }), typing: { maxPortions: 9 } },
      requestFor(["talk", "scratch"]),
      requestFor(["consume", "stderr", 1], { keepStderr: true }),
      requestFor(["consume", "threads", 600]),
      requestFor(["reach", "create", longPath]),
      requestFor(["reach", "chmod", longPath]),
      scriptRequest("mkfifo p; cat a/b > c; touch c; sleep 0.1", {
        files,
        collect: ["c", "p", "d"],
      }),
      withProcesses("consume", "processes", 100),
      withProcesses("reach", "listen", "socket"),
      withProcesses("reach", "unix", "s".repeat(200)),
      withProcesses("family", "signal-group"),
      withProcesses("family", "stop-and-continue", 1),
      withProcesses("family", "semaphore", "/name"),
      withProcesses("family", "memory-before-children", 20),
    ];
    const endings = [];
    for (const request of requests) {
      endings.push(await runner.run(request).then(({ exitCode }) => exitCode, String));
    }
    await runner.close();
    expect(readdirSync(reports).map((name) => readFileSync(join(reports, name), "utf8"))).toEqual(
      [],
    );
    expect(endings).toEqual(requests.map(() => 0));
  });
});
