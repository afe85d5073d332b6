import type { Command } from "commander";
import type { Diagnosis, ToolchainStatus } from "../commands/doctor.ts";
import { EXIT } from "./exit-status.ts";
import { withExample } from "./flags.ts";

function describeLayers({
  landlock,
  namespaces,
}: {
  landlock: number;
  namespaces: boolean;
}): string {
  const kinds = namespaces ? "network and IPC" : "no";
  return `Landlock version ${landlock}, seccomp, ${kinds} namespaces`;
}

async function describe({
  ok,
  system,
  toolchains,
  frameworks = [],
  sandbox,
  protections,
}: Diagnosis): Promise<string> {
  const { colour } = await import("../reporting/terminal/colour.ts");
  const { padEnd, safeName, widest } = await import("../reporting/terminal/text.ts");
  const { joinNonEmpty } = await import("../reporting/model/strings.ts");
  const paint = { held: colour.green, failed: colour.red, unproven: colour.yellow };
  const width = widest([...toolchains, ...frameworks].map(({ name }) => name));
  const row = ({ name, version, problem = "" }: Omit<ToolchainStatus, "language">): string => {
    const state = version ? safeName(version) : colour.yellow(safeName(problem));
    return `  ${padEnd(name, width)}  ${state}`;
  };
  const probes = protections.map(({ title, status, detail }) => {
    const label = paint[status](padEnd(status, "unproven".length));
    return `  ${label}  ${title}${detail ? `: ${safeName(detail)}` : ""}`;
  });
  const confinement = sandbox.confined
    ? [describeLayers(sandbox), ...(sandbox.notes ?? []).map((note) => colour.yellow(note))]
    : [colour.red(safeName(sandbox.cause))];
  const failure = sandbox.confined
    ? "A protection failed. Grade only programs that you trust here."
    : sandbox.remedy;
  return joinNonEmpty(
    [
      joinNonEmpty([colour.bold("Toolchains"), ...toolchains.map(row)]),
      joinNonEmpty([colour.bold("Test frameworks"), ...frameworks.map(row)]),
      [`${colour.bold("Sandbox")} on ${safeName(system)}`, ...confinement].join("\n  "),
      probes.length > 0 && joinNonEmpty([colour.bold("A program"), ...probes]),
      ok ? colour.green("Programs are confined on this machine.") : failure,
    ],
    "\n\n",
  );
}

export function register(program: Command): void {
  const command = program
    .command("doctor")
    .description(
      "list the toolchains and test frameworks, and prove each protection of the sandbox",
    )
    .option("--json", "print the findings as JSON")
    .addHelpText(
      "after",
      "\nExits with 1 if programs cannot be confined here. A missing toolchain is only listed.",
    )
    .action(async (options: { json?: boolean }) => {
      const { diagnose } = await import("../commands/doctor.ts");
      const diagnosis = await diagnose();
      console.log(options.json ? JSON.stringify(diagnosis, null, 2) : await describe(diagnosis));
      if (!diagnosis.ok) process.exitCode = EXIT.demandNotMet;
    });
  withExample(command, "casejudge doctor", "casejudge doctor --json");
}
