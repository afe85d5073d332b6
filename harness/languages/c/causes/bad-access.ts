// Words a report of AddressSanitizer.
import { counted } from "../../../common/words.ts";
import type { Place } from "../../../record/causes.ts";
import { kindIn } from "../../causes/crash-reader.ts";
import { cpp } from "../c-family.ts";
import { EXCEPTION_KINDS, failedAssertionIn } from "./crashes.ts";
import type { Diagnosis } from "./diagnosis.ts";
import type { Report } from "./reports.ts";

export interface Scene {
  report: Report;
  /** The student's lines in the stack where it happened, the innermost first. */
  places: Place[];
  /** As "line 17", for the stack under a heading. Undefined if none of it is the student's. */
  lineUnder(heading: RegExp): string | undefined;
}

/** Addresses below this are a null pointer plus the offset of a member or an element. */
const NULL_PAGE_BYTES = 4096;
/** A line that a stack shows this often is that of a recursive call. */
const LEAST_REPEATS = 10;

const HEAP_BLOCK = /is located \d+ bytes (to the left|before)?.* (\d+)-byte region/;
const GLOBAL = /located \d+ bytes (to the left|before)?.* global variable '(.*?)' .*size (\d+)/;
const LOCAL = /^ +\[(\d+), (\d+)\) '(.*?)'(?: \(line (\d+)\))?/gm;
/** A read of any other size is a library's, such as that of strlen or of printf's %s. */
const READ_OF_ONE_VALUE = /^READ of size (1|2|4|8|16) /m;
const LIBRARY_ASSERTION = /include\/c\+\+\/.*Assertion '(.*)' failed/;

const verbOf = ({ text }: Report): string => {
  if (/^WRITE of size|caused by a WRITE/m.test(text)) return "writes";
  return /^READ of size|caused by a READ/m.test(text) ? "reads" : "reaches";
};

const after = (word: string, line: string | undefined): string => (line ? ` ${word} ${line}` : "");

function blockOf({ report, lineUnder }: Scene): string {
  const bytes = report.text.match(HEAP_BLOCK)?.[2];
  const size = bytes ? ` of ${counted(Number(bytes), "byte")}` : "";
  return `a block${size}${after("from", lineUnder(/allocated by thread/))}`;
}

/** The variable or block beside which an access fell, and whether it fell before it. */
interface Target {
  target: string;
  isBefore: boolean;
}

/** The sanitizer's own choice is the next variable, where a long read runs on into that. */
function nearestLocal(text: string): Target | undefined {
  const offset = Number(text.match(/at offset (\d+) in frame/)?.[1]);
  const locals = [...text.matchAll(LOCAL)].map(([, start, end, name = "", line]) => {
    const size = counted(Number(end) - Number(start), "byte");
    const shown = name.startsWith("<") ? "a temporary value" : name;
    return {
      target: `${shown} (${size}${line ? `, from line ${line}` : ""})`,
      isBefore: offset < Number(start),
      distance: Math.max(Number(start) - offset, offset - Number(end)),
    };
  });
  return locals.toSorted((a, b) => a.distance - b.distance)[0];
}

function targetOf(scene: Scene): Target {
  const { text } = scene.report;
  const local = nearestLocal(text);
  if (local) return local;
  const [global, left, name = "", bytes] = text.match(GLOBAL) ?? [];
  if (global) {
    const shown = /^[*<.]/.test(name) ? "a string literal" : name;
    return { target: `${shown} (${counted(Number(bytes), "byte")})`, isBefore: !!left };
  }
  const [block, before] = text.match(HEAP_BLOCK) ?? [];
  return { target: block ? blockOf(scene) : "an array", isBefore: !!before };
}

function overrun(scene: Scene): Diagnosis {
  const { target, isBefore } = targetOf(scene);
  const side = isBefore ? "before the start" : "past the end";
  const verb = verbOf(scene.report);
  const mayBeString = verb === "reads" && !isBefore && !READ_OF_ONE_VALUE.test(scene.report.text);
  const advice = mayBeString ? ". If that is a string, it lacks its closing '\\0'" : "";
  return { kind: "out-of-bounds", deed: `${verb} ${side} of ${target}${advice}` };
}

function segmentationFault({ report }: Scene): Diagnosis {
  const address = report.headline.match(/address (0x[\da-f]+)/)?.[1];
  // For a pointer that is no address at all, the kernel reports 0.
  const isKnown = address !== undefined && !report.text.includes("high value address");
  if (isKnown && Number(address) < NULL_PAGE_BYTES) {
    const pointer = Number(address) === 0 ? "a null pointer" : "a pointer that is null or tiny";
    return { kind: "null-pointer", deed: `${verbOf(report)} through ${pointer}` };
  }
  const deed =
    isKnown && verbOf(report) === "writes"
      ? "writes to memory that it may not change, such as a string literal or a stray address"
      : "follows a pointer that leads nowhere";
  return { kind: "bad-pointer", deed };
}

function stackOverflow({ places }: Scene): Diagnosis {
  const repeats = (place: Place): number =>
    places.filter(({ file, line }) => file === place.file && line === place.line).length;
  const call = places.find((place) => repeats(place) >= LEAST_REPEATS);
  if (!call) return { kind: "large-locals", deed: "has local variables too large for the stack" };
  const deed =
    "recurses until the stack is full. Check that every call comes closer to a base case";
  return { kind: "deep-recursion", deed, place: call };
}

function libraryAssertion(condition: string): Diagnosis {
  if (/empty\(\)/.test(condition)) {
    return { kind: "empty-container", deed: "takes an element from an empty container" };
  }
  if (/size\(\)|_Nm|_M_len/.test(condition)) {
    return { kind: "out-of-bounds", deed: "uses an index outside a vector, a string or an array" };
  }
  if (/nullptr|pointer\(\)|_M_is_engaged/.test(condition)) {
    return { kind: "null-pointer", deed: "uses a smart pointer or an optional that is empty" };
  }
  return { kind: "undefined-behaviour", deed: `breaks a rule of the library: ${condition}` };
}

function abort({ report: { before } }: Scene): Diagnosis {
  const broken = before.match(LIBRARY_ASSERTION)?.[1];
  if (broken) return libraryAssertion(broken);
  const condition = failedAssertionIn(before);
  if (condition) return { kind: "failed-assertion", deed: `fails its assertion ${condition}` };
  const thrown = cpp.exception && [...before.matchAll(cpp.exception)].at(-1)?.[1];
  if (!thrown) return { kind: "abort", deed: "aborts the run" };
  const deed = `throws ${thrown.split("'")[1]}, which nothing catches`;
  return { kind: kindIn(EXCEPTION_KINDS, thrown) ?? "exception", deed };
}

const freedAt = ({ lineUnder }: Scene): string => after("at", lineUnder(/^freed by thread/));

const always = (kind: Diagnosis["kind"], deed: string) => (): Diagnosis => ({ kind, deed });

const WORDINGS: [RegExp, (scene: Scene) => Diagnosis][] = [
  [/^\S*buffer-(over|under)flow/, overrun],
  [
    /^heap-use-after-free/,
    (scene) => ({
      kind: "use-after-free",
      deed: `${verbOf(scene.report)} ${blockOf(scene)} after it was freed${freedAt(scene)}`,
    }),
  ],
  [
    /^stack-use-after-/,
    (scene) => ({
      kind: "use-after-scope",
      deed: `${verbOf(scene.report)} ${targetOf(scene).target} after its block has ended`,
    }),
  ],
  [
    /^attempting double-free/,
    (scene) => ({
      kind: "double-free",
      deed: `frees ${blockOf(scene)}, which was already freed${freedAt(scene)}`,
    }),
  ],
  [/^attempting free/, always("bad-free", "frees an address that malloc or new did not give")],
  [
    /^alloc-dealloc-mismatch/,
    (scene) => {
      const [, maker, freer] = scene.report.headline.match(/\((.*) vs (.*)\)/) ?? [];
      const deed = `uses ${freer} on ${blockOf(scene)}, which ${maker} made`;
      return { kind: "bad-free", deed: deed.replaceAll("operator ", "") };
    },
  ],
  [
    /^new-delete-type-mismatch/,
    always("bad-free", "deletes an object as another type. A base needs a virtual destructor"),
  ],
  [/^\S*param-overlap/, always("overlapping-copy", "copies between places that overlap")],
  [
    /^(negative-size|requested allocation|calloc param|allocator is out|out of memory)/,
    always("bad-size", "asks for a negative or impossible amount of memory"),
  ],
  [/^stack-overflow/, stackOverflow],
  [/^(SEGV|BUS)/, segmentationFault],
  [/^FPE/, always("division-by-zero", "divides by zero")],
  [/^ABRT/, abort],
  [/^ILL/, always("undefined-behaviour", "reaches code that the compiler took to be unreachable")],
];

export function wordBadAccess(scene: Scene): Diagnosis {
  const word = WORDINGS.find(([pattern]) => pattern.test(scene.report.headline))?.[1];
  const deed = `${verbOf(scene.report)} memory that is not its own`;
  return { place: scene.places[0], ...(word?.(scene) ?? { kind: "bad-pointer", deed }) };
}

/** The program ended itself, which is no fault of memory. */
export const isDeliberateEnd = ({ headline, before }: Report): boolean =>
  headline.startsWith("ABRT") && !LIBRARY_ASSERTION.test(before);
