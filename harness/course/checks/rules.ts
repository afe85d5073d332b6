import type { Refuse } from "../case-list/paths.ts";
import type { Forbidden, LoopKind, Required, SourceRules } from "./check.ts";
import type { WrittenCheck } from "./schema.ts";

export const ALL_LOOPS: LoopKind[] = ["for", "while", "goto"];

const DOTTED_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*)*$/u;
const MODULE_NAME = /^[\p{L}\p{N}_$@][\p{L}\p{N}_$./+-]*$/u;

const distinct = <T>(items: T[]): T[] => [...new Set(items)];

/** `std::sort()` becomes std.sort, and `.sort` becomes sort. */
function functionName(written: string, refuse: Refuse): string {
  const name = written
    .trim()
    .replace(/\s*\(\s*\)$/, "")
    .replaceAll("::", ".")
    .replace(/^\./, "");
  if (DOTTED_NAME.test(name)) return name;
  return refuse(
    `"${written}" is not the name of a function or class`,
    "List plain names, with commas between them: [sort, Arrays.sort, std::sort].",
  );
}

/** `<string.h>` becomes string.h, `java.util.*` becomes java.util, and `node:fs` becomes fs. */
function moduleName(written: string, refuse: Refuse): string {
  const name = written.trim().replace(/^[<"]|[>"]$|^node:|\.\*$/g, "");
  if (MODULE_NAME.test(name)) return name;
  return refuse(
    `"${written}" is not the name of a module or header`,
    "List plain names, with commas between them: [heapq, java.util.Arrays, string.h].",
  );
}

function readForbidden(written: WrittenCheck["forbid"], refuse: Refuse): Forbidden {
  const parts = [written ?? []].flat();
  const calls = parts.flatMap((part) => part.calls ?? []);
  const imports = parts.flatMap((part) => [...(part.imports ?? []), ...(part.includes ?? [])]);
  const keyword = ALL_LOOPS.find((kind) => calls.includes(kind));
  if (keyword) {
    const remedy = `Write \`forbid: { loops: [${keyword}] }\`.`;
    refuse(`${keyword} is no function, so \`calls\` would never find it`, remedy);
  }
  return {
    calls: distinct(calls.map((name) => functionName(name, refuse))),
    imports: distinct(imports.map((name) => moduleName(name, refuse))),
    loops: distinct(parts.flatMap(({ loops }) => (loops === true ? ALL_LOOPS : loops || []))),
    globals: parts.some((part) => part.globals),
    recursion: parts.some((part) => part.recursion),
  };
}

function readRequired(written: WrittenCheck["require"], refuse: Refuse): Required {
  const parts = [written ?? []].flat();
  const namesIn = (...lists: (string[] | boolean | undefined)[]): string[] => {
    const all = lists.flatMap((names) => (Array.isArray(names) ? names : []));
    return distinct(all.map((name) => functionName(name, refuse)));
  };
  const recursive = namesIn(...parts.map((part) => part.recursion));
  return {
    recursion: recursive.length > 0 ? recursive : parts.some((part) => part.recursion === true),
    loop: parts.some((part) => part.loop || part.loops),
    functions: namesIn(...parts.flatMap((part) => [part.function, part.functions])),
    classes: namesIn(...parts.flatMap((part) => [part.class, part.classes])),
  };
}

export const asksAnything = (rules: Forbidden | Required): boolean =>
  Object.values(rules).some((value) => (Array.isArray(value) ? value.length > 0 : value));

export function readRules(written: WrittenCheck, refuse: Refuse): SourceRules {
  const forbid = readForbidden(written.forbid, refuse);
  const require = readRequired(written.require, refuse);
  if (written.forbid && !asksAnything(forbid)) {
    refuse("`forbid` forbids nothing", "Name something, as in `forbid: { calls: [sort] }`.");
  }
  if (written.require && !asksAnything(require)) {
    refuse("`require` requires nothing", "Name something, as in `require: recursion`.");
  }
  const forbidsAllLoops = forbid.loops.length === ALL_LOOPS.length;
  if ((forbidsAllLoops && require.loop) || (forbid.recursion && require.recursion)) {
    refuse("it requires what it forbids, so no program can pass", "Remove one of the two.");
  }
  return { forbid, require };
}
