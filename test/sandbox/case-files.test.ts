import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execaSync } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import { MIB } from "../../harness/common/units.ts";
import { type Runner, SandboxFailure } from "../../harness/sandbox/runner.ts";
import { folderWith } from "../support/files.ts";
import { describeOnLinux, requestFor, scriptRequest } from "./support/programs.ts";
import { openRunner } from "./support/runners.ts";

const filesOf = (contents) => {
  const folder = folderWith(contents);
  return Object.keys(contents).map((name) => ({ name, path: join(folder, name) }));
};
const contentsOf = ({ written }) => written.map(({ path, fault }) => fault ?? readFileSync(path));

describeOnLinux("a run with files", () => {
  describe.each(["strict", "off"])("with --sandbox %s", (mode) => {
    let runner: Runner;
    const runScript = (script, options) => runner.run(scriptRequest(script, options));
    beforeAll(async () => {
      runner = await openRunner(mode);
    });

    test("gets copies, binary or in subfolders, and gives back what it wrote", async () => {
      const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
      const files = filesOf({ "a/b/é.bin": bytes, "log.txt": "old\n", empty: "" });
      const collect = ["out/copy", "log.txt", "empty", "none", "no/folder"];
      const script = "mkdir out; cat a/b/*.bin > out/copy; echo new >> log.txt";
      expect(contentsOf(await runScript(script, { files, collect }))).toEqual([
        bytes,
        Buffer.from("old\nnew\n"),
        Buffer.alloc(0),
        "missing",
        "missing",
      ]);
      expect(readFileSync(files[1].path, "utf8")).toBe("old\n");
    });

    test("leaves nothing to the next run, even if it made no file itself", async () => {
      await runner.run(requestFor(["consume", "nothing"], { files: filesOf({ data: "1" }) }));
      expect(contentsOf(await runScript("", { collect: ["data"] }))).toEqual(["missing"]);
    });

    test("gives back only plain files within the output limit", async () => {
      const outside = folderWith({ answer: "42" });
      const folder = folderWith({ full: "12345", over: "123456", "inner/file": "" });
      symlinkSync(join(outside, "answer"), join(folder, "link"));
      symlinkSync(outside, join(folder, "way"));
      execaSync("mkfifo", [join(folder, "pipe")]);
      const collect = ["full", "over", "link", "way/answer", "pipe", "inner"];
      expect(contentsOf(await runScript("", { folder, collect, outputBytes: 5 }))).toEqual([
        Buffer.from("12345"),
        "too-large",
        ...Array(4).fill("not-plain"),
      ]);
    });

    test("replaces a link in its folder, and does not write through it", async () => {
      const [outside, folder] = [folderWith({ answer: "42" }), folderWith()];
      symlinkSync(join(outside, "answer"), join(folder, "data"));
      await runScript("", { folder, files: filesOf({ data: "new" }) });
      expect(readFileSync(join(folder, "data"), "utf8")).toBe("new");
      expect(readFileSync(join(outside, "answer"), "utf8")).toBe("42");
    });

    test("is not charged for the disk that the given files take", async () => {
      const files = filesOf({ large: Buffer.alloc(2 * MIB, 1) });
      expect(await runScript("sleep 0.1", { files, diskBytes: MIB })).toMatchObject({
        exitCode: 0,
      });
    });

    test.each(["../up", "/root", "a//b", ""])("is refused the name %j", async (name) => {
      await expect(runScript("", { collect: [name] })).rejects.toThrow(SandboxFailure);
      const files = [{ name, path: "/dev/null" }];
      await expect(runScript("", { files })).rejects.toThrow(SandboxFailure);
    });

    test("keeps all of standard error on request, up to the output limit", async () => {
      const keptOf = async (outputBytes) => {
        const request = requestFor(["consume", "stderr", 1], { keepStderr: true, outputBytes });
        return readFileSync((await runner.run(request)).stderrPath, "latin1");
      };
      expect(await keptOf(2 * MIB)).toBe(`first${"\0".repeat(MIB)}last`);
      expect(await keptOf(3)).toBe("fir");
    });
  });
});
