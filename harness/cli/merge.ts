import type { Command } from "commander";
import type { MergeOptions } from "../commands/merge.ts";
import { withExample, withReportFlags } from "./flags.ts";
import type { RecordFlags } from "./show-record.ts";

type MergeFlags = RecordFlags & Pick<MergeOptions, "gradebookColumn" | "encoding">;

async function merge(paths: string[], flags: MergeFlags): Promise<void> {
  const [{ mergeShards }, { showRecord }] = await Promise.all([
    import("../commands/merge.ts"),
    import("./show-record.ts"),
  ]);
  process.exitCode = await showRecord(
    await mergeShards(paths, { ...flags, formats: flags.format }),
    flags,
  );
}

export function register(program: Command): void {
  const command = program
    .command("merge")
    .description("join the results of `grade --shard`, and write the reports")
    .argument("<paths...>", "results.json files, or folders that hold them")
    .option("--encoding <name>", "the sheet's code page, if it is not Unicode")
    .option("--json", "print the result as JSON")
    .action(merge);
  withExample(withReportFlags(command), "casejudge merge shards --out reports");
}
