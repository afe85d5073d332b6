import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Pair,
  parseDocument,
  Scalar,
  visit,
  type YAMLMap,
} from "yaml";
import { type CodeSpan, possibleCodeIn, withSpansMasked } from "./code-spans.ts";

// The failsafe schema leaves 007, no and 1.50 as they were typed.
const OPTIONS = {
  schema: "failsafe",
  merge: true,
  prettyErrors: false,
  logLevel: "error",
} as const;

/** As in `!!str 5`. */
const TEXT_TAG = "tag:yaml.org,2002:str";

/** Aliases of aliases must not fill the memory. */
const MOST_ALIASES_IN_VALUE = 1000;

/** The case and each of its steps that is a map. Elsewhere "call" may be the name of a file. */
function mapsWithCalls({ contents }: Document): YAMLMap[] {
  const mapsIn = (list: unknown): YAMLMap[] => (isSeq(list) ? list.items.filter(isMap) : []);
  return mapsIn(contents).flatMap((listed) => [listed, ...mapsIn(listed.get("steps", true))]);
}

function codeScalars(document: Document): Scalar[] {
  const scalars: Scalar[] = [];
  for (const map of mapsWithCalls(document)) {
    const steps = map.get("steps", true) as unknown;
    const nodes = [map.get("call", true), ...(isSeq(steps) ? steps.items : [])];
    scalars.push(...nodes.filter(isScalar));
    visit(map.get("returns", true) ?? null, { Scalar: (_, scalar) => void scalars.push(scalar) });
  }
  return scalars.filter(({ type }) => type === "PLAIN");
}

/** As YAML, except that each call, step and returned value is one scalar that holds its code. */
export function parseWithCode(text: string): Document {
  let spans = possibleCodeIn(text);
  for (;;) {
    const document = parseDocument(withSpansMasked(text, spans), OPTIONS);
    const scalars = new Map(codeScalars(document).map((scalar) => [scalar.range?.[0], scalar]));
    const isCode = ({ start, end }: CodeSpan): boolean => scalars.get(start)?.range?.[1] === end;
    if (spans.every(isCode)) {
      for (const { start, end } of spans) {
        (scalars.get(start) as Scalar).value = text.slice(start, end);
      }
      return document;
    }
    spans = spans.filter(isCode);
  }
}

/** A value in any of YAML's forms, as code. What has quotes or is a block is a string. */
function codeOf(root: unknown, document: Document): string {
  let aliases = 0;
  function write(node: unknown): string {
    if (isAlias(node)) {
      if (++aliases > MOST_ALIASES_IN_VALUE) throw new Error("a value has too many aliases");
      return write(node.resolve(document));
    }
    if (isSeq(node)) return `[${node.items.map(write).join(", ")}]`;
    if (isMap(node)) {
      return `{${node.items.map(({ key, value }) => `${write(key)}: ${write(value)}`).join(", ")}}`;
    }
    if (!isScalar(node)) return "";
    const isCode = node.type === "PLAIN" && node.tag !== TEXT_TAG;
    return isCode ? String(node.value) : JSON.stringify(node.value);
  }
  return write(root);
}

/** Makes each `returns` a string of code, in which 7 and "7" still differ. */
export function writeReturnsAsCode(document: Document): void {
  for (const map of mapsWithCalls(document).filter((map) => map.has("returns"))) {
    // The later key wins, while the written one may hold an anchor that other cases use.
    const code = codeOf(map.get("returns", true), document);
    map.items.push(new Pair(new Scalar("returns"), new Scalar(code)));
  }
}
