import type { Refusal, RunFacts } from "../sandbox/runner.ts";

const ALLOW_PROCESSES = "A problem allows it with `processes: true` in problem.yaml.";

const EXPLANATIONS: Record<Refusal | "display", string> = {
  process: `The program tried to start a process, which is not allowed. ${ALLOW_PROCESSES}`,
  program: `The program tried to run another program, which is not allowed. ${ALLOW_PROCESSES}`,
  network: "The program tried to use the network, which no problem allows.",
  display:
    "The program tried to open a window, which no problem allows: there is no display. " +
    "Read standard input, and print to standard output.",
  file:
    "The program tried to use a file outside its working folder, which is not allowed. " +
    "Name a file without a folder; a problem puts files there with `files`.",
  signal: "The program tried to signal a process that is not its own, which no problem allows.",
  session: "The program tried to start a session (setsid), which no problem allows.",
  link: "The program tried to make a link to a file, which no problem allows.",
  "more-processes": "The program tried to have more than 64 processes, which no problem allows.",
  "more-threads": "The program tried to have more than 512 threads, which no problem allows.",
};

// The launcher sees neither of these, so the words of runtimes and libraries must do.
const NO_DISPLAY = [
  /HeadlessException|\b(javax\.swing|sun\.awt|java\.awt\.(Toolkit|Window|GraphicsEnvironment))\./,
  /_tkinter\.TclError|No module named '_?tkinter'/,
  /(open|connect to) display|No available video device/i,
];
const FILE_DENIED = /Permission denied|EACCES|AccessDeniedException/;

const CALL_FAILED =
  /not permitted|EPERM|EAGAIN|temporarily unavailable|start new thread|native thread/i;
const NETWORK_FAILED = /socket|network|UnknownHost|name resolution|getaddrinfo|fetch failed/i;

/** Runtimes try some things unasked, and take no harm: Java opens a socket to look for IPv6. */
function mayBeCause(refusal: Refusal, { stderr, exitCode }: RunFacts, threw: boolean): boolean {
  const isNamed = [CALL_FAILED, FILE_DENIED].some((words) => words.test(stderr));
  if (refusal !== "network") return isNamed || !threw;
  return isNamed || NETWORK_FAILED.test(stderr) || (!threw && exitCode !== 0);
}

/**
 * What the sandbox kept from a program that then failed, and how a problem allows it.
 * `threw` says that it died of an exception, which then names its own cause.
 */
export function explainRefusals(facts: RunFacts, threw: boolean): string | undefined {
  // A toolkit that finds no display may try other things on its way, which explain nothing.
  if (NO_DISPLAY.some((words) => words.test(facts.stderr))) return EXPLANATIONS.display;
  const causes = (facts.refused ?? []).filter((refusal) => mayBeCause(refusal, facts, threw));
  if (causes.length === 0) return FILE_DENIED.test(facts.stderr) ? EXPLANATIONS.file : undefined;
  return causes.map((refusal) => EXPLANATIONS[refusal]).join(" ");
}
