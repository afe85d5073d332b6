import type { Command } from "commander";
import type { MergeOptions } from "../commands/merge.ts";
import { isOutGiven, withExample, withReportFlags } from "./flags.ts";
import type { RecordFlags } from "./show-record.ts";

type MergeFlags = RecordFlags & Pick<MergeOptions, "gradebookColumn" | "marks" | "encoding">;

async function merge(paths: string[], flags: MergeFlags, command: Command): Promise<void> {
  const [{ mergeShards, outFolderOf }, { showRecord }] = await Promise.all([
    import("../commands/merge.ts"),
    import("./show-record.ts"),
  ]);
  const options = { ...flags, formats: flags.format, keepsAssignmentsApart: !isOutGiven(command) };
  const record = await mergeShards(paths, options);
  const out = outFolderOf(record, options) ?? flags.out;
  process.exitCode = await showRecord(record, { ...flags, out });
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
