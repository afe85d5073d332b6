import { runWorker, type WorkerEvent } from "../commands/worker.ts";
import { counted } from "../common/words.ts";
import { safeText } from "../reporting/terminal/text.ts";
import type { JudgeFlags } from "./flags.ts";
import { print, tell, withTerminal } from "./terminal.ts";

export interface WorkerFlags extends Pick<JudgeFlags, "jobs" | "sandbox"> {
  redis: string;
  cacheDir?: string;
}

function report(event: WorkerEvent): void {
  if (event.kind === "notice") tell(safeText(event.message));
  else if (event.kind === "ready") {
    const { name, confined, toolchains } = event.worker;
    const facts = [counted(event.jobs, "job"), confined ? "confined" : "NOT confined"];
    const languages = Object.keys(toolchains).sort().join(", ");
    print(safeText(`Worker ${name} is ready at ${event.redis}: ${facts.join(", ")}; ${languages}`));
  } else {
    const { verdict, language = "a program", cases, message } = event.judgement;
    // Other verdicts' messages may quote hidden cases.
    const why = verdict === "JE" ? ` (${message})` : "";
    print(safeText(`Judged ${language} on ${counted(cases.length, "case")}: ${verdict}${why}`));
  }
}

export async function work({ redis, cacheDir, ...flags }: WorkerFlags): Promise<void> {
  await withTerminal({ ...flags, cache: true }, ({ signal }) =>
    runWorker(redis, { ...flags, cacheDir, signal, onEvent: report }),
  );
  print("Stopped.");
}
