// How a program is built and started with the sanitizers.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Executable } from "../../build.ts";
import type { Language } from "../../language.ts";
import { type BuildPlan, revisePlan } from "../../plan.ts";
import { isNative } from "../../startable.ts";
import { filesUnder } from "../../tools.ts";
import { withWarningsAllowed } from "../c-options.ts";
import { withReturnTraps } from "./return-traps.ts";
import { fillOption, GOLD_LINKER, SANITIZE, type Sanitizers } from "./sanitizers.ts";

/**
 * "careful" is quick to build, sees the most, and fills unset memory with a pattern. "zeroed"
 * differs from it only in that fill. "optimised" is for a program that is too slow or too deep
 * otherwise, or that builds only as it was graded.
 */
export type Variant = "careful" | "zeroed" | "optimised";

/** The status with which a sanitizer ends a program. */
export const SANITIZER_STATUS = 86;
/** GCC's for variables. The heap gets the same. */
const FILL_BYTE = 0xfe;

const SUPPORT_FILE = ".sanitizer-support";
/** A string of support/hooks.c. */
const SUPPORT_MARK = "CASEJUDGE_SEEKS_LEAKS";

const CHECK_OPTIONS = [
  `${SANITIZE},float-cast-overflow`,
  // One needs type information that a library may lack. The other tells less than AddressSanitizer.
  "-fno-sanitize=vptr,object-size",
  "-fno-sanitize-recover=all",
  // After a bad index, AddressSanitizer often tells which array it was, and what was done to it.
  "-fsanitize-recover=bounds",
  "-D_GLIBCXX_ASSERTIONS",
  "-U_FORTIFY_SOURCE",
];
const TRACE_OPTIONS = ["-gdwarf-4", "-g1", "-fno-omit-frame-pointer", "-fno-lto"];
const WARNING_OPTIONS = ["-Wformat", "-Wuninitialized", "-fdiagnostics-color=never"];

/** What a source can say to turn the checks off comes to nothing. See also interference.ts. */
const DISARMING_OPTIONS = [
  "-U__SANITIZE_ADDRESS__",
  ...["no_sanitize(...)", "__no_sanitize__(...)"].map((name) => `-D${name}=__unused__`),
  ...["no_sanitize_address", "no_sanitize_undefined", "no_address_safety_analysis"]
    .flatMap((name) => [name, `__${name}__`])
    .map((name) => `-D${name}=__unused__`),
  ...["asan", "ubsan"].map((tool) => `-D__${tool}_default_options=unused_${tool}_options`),
];

const CONTRARY_FLAG = /^(-f(no-)?sanitize|-static$|-static-pie$|-s$|-w$)/;

export const hasSanitizers = ({ id }: Language): boolean => id === "c" || id === "cpp";

function optionsOf(variant: Variant, { canFillVariables, hasGoldLinker }: Sanitizers): string[] {
  if (variant === "optimised") return ["-O2", "-fno-optimize-sibling-calls"];
  return [
    "-O0",
    // AddressSanitizer does not guard a common symbol, which a global array would be.
    "-fno-common",
    ...(canFillVariables ? [fillOption(variant === "zeroed" ? "zero" : "pattern")] : []),
    ...(hasGoldLinker ? [GOLD_LINKER] : []),
  ];
}

export function sanitizedPlan(plan: BuildPlan, variant: Variant, found: Sanitizers): BuildPlan {
  const { source, dataFiles, language } = plan;
  const flags = [
    ...withWarningsAllowed(plan.flags).filter((flag) => !CONTRARY_FLAG.test(flag)),
    ...[...CHECK_OPTIONS, ...TRACE_OPTIONS, ...WARNING_OPTIONS, ...DISARMING_OPTIONS],
    ...optionsOf(variant, found),
    ...["-lpthread", "-L.", `-l:${SUPPORT_FILE}`],
  ];
  const trapsReturns = language.id === "c" && variant !== "optimised";
  const changes = {
    flags,
    source: trapsReturns ? { ...source, files: withReturnTraps(source.files) } : source,
    dataFiles: [...dataFiles, { name: SUPPORT_FILE, base64: found.support }],
  };
  return revisePlan(plan, changes, "sanitizers");
}

function programHolds({ folder, entry }: Executable, text: string): boolean {
  const programs = isNative(join(folder, entry)) ? [entry] : filesUnder(folder);
  return programs
    .map((name) => join(folder, name))
    .some((path) => isNative(path) && readFileSync(path).includes(text));
}

/** False for a project whose build got round the compilers that add the sanitizers. */
export const isSanitized = (executable: Executable): boolean =>
  programHolds(executable, SUPPORT_MARK);

/** False for a project whose build stripped it. */
export const hasLineTables = (executable: Executable): boolean =>
  programHolds(executable, ".debug_line");

export interface RunSettings {
  variant: Variant;
  seeksLeaks: boolean;
  /** Slow, but it finds the caller of a library function that allocates, such as getline. */
  tracesThroughLibraries?: boolean;
}

const COMMON_SETTINGS = [
  // The sanitizers would take 200 ms to read the lines of the system's libraries.
  "symbolize=0",
  "stack_trace_format='casejudge-frame %o %m'",
  "print_summary=0",
  "color=never",
  `exitcode=${SANITIZER_STATUS}`,
];

export function sanitizerEnvironment(settings: RunSettings): Record<string, string> {
  const { variant, seeksLeaks, tracesThroughLibraries } = settings;
  const ofAddresses = [
    "detect_leaks=0",
    "detect_odr_violation=0",
    "allocator_may_return_null=1",
    "quarantine_size_mb=64",
    // With 2, the program's own handler cannot hide the fault.
    ...["handle_segv=2", "handle_sigbus=2", "handle_sigfpe=2", "handle_sigill=1", "handle_abort=1"],
    `detect_stack_use_after_return=${variant === "optimised" ? 0 : 1}`,
    // A larger stack for that is searched on every call once deep recursion has filled it.
    "max_uar_stack_size_log=16",
    `malloc_fill_byte=${variant === "zeroed" ? 0 : FILL_BYTE}`,
    "max_malloc_fill_size=1048576",
    `fast_unwind_on_malloc=${tracesThroughLibraries ? 0 : 1}`,
    "print_legend=0",
  ];
  return {
    ASAN_OPTIONS: [...COMMON_SETTINGS, ...ofAddresses].join(":"),
    UBSAN_OPTIONS: [...COMMON_SETTINGS, "print_stacktrace=1"].join(":"),
    [SUPPORT_MARK]: seeksLeaks ? "1" : "0",
  };
}
