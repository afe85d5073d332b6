import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MIB } from "../../common/units.ts";
import { type RunFacts, type RunLimits, type Runner, SandboxFailure } from "../runner.ts";
import { existingPaths } from "../system-paths.ts";

export interface ScriptOptions {
  /** The script's `target`. */
  target?: string | number;
  access?: string[];
  input?: string;
  folder?: string;
  mayFork?: boolean;
  limits?: Partial<RunLimits>;
}

const LIMITS: RunLimits = {
  cpuMs: 20_000,
  idleMs: 20_000,
  memoryKiB: 512 * 1024,
  outputBytes: MIB,
  diskBytes: 8 * MIB,
};

const NODE_FILES = [process.execPath, join(process.execPath, "../../lib"), "/usr/share/nodejs"];

/** Probes are JavaScript, since Node is the one toolchain that is certainly here. */
export function runScript(
  runner: Runner,
  script: string,
  options: ScriptOptions = {},
): Promise<RunFacts> {
  const { target = "", access = [], mayFork, limits, ...place } = options;
  const program = `
    const target = process.argv[1];
    const sleep = (ms) => new Promise((wake) => setTimeout(wake, ms));
    fs.writeSync(1, "began ");
    (async () => { ${script} })()
      .then(() => fs.writeSync(1, "done"))
      .finally(() => process.exit());`;
  const command = {
    argv: [process.execPath, "-e", program, String(target)],
    env: { OPENSSL_CONF: "/dev/null" },
    access: [...existingPaths(NODE_FILES), ...access],
    mayFork,
  };
  return runner.run({ command, limits: { ...LIMITS, ...limits }, ...place });
}

/** Whether the script ran to its end. One that could not even begin has proved nothing. */
export async function succeeds(
  runner: Runner,
  script: string,
  options?: ScriptOptions,
): Promise<boolean> {
  const { outputPath, stderr } = await runScript(runner, script, options);
  const output = readFileSync(outputPath, "utf8");
  if (!output.startsWith("began"))
    throw new SandboxFailure(`Node did not start: ${stderr.trim().slice(0, 200)}`);
  return output.endsWith("done");
}
