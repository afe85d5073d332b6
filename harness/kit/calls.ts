// Writes values and calls as cases.yaml has them.

class Tuple {
  readonly items: unknown[];

  constructor(items: unknown[]) {
    this.items = items;
  }
}

/** For an argument that Python should get as a tuple. */
export const tuple = (...items: unknown[]): unknown => new Tuple(items);

const literals = (values: Iterable<unknown>): string => Array.from(values, literal).join(", ");

function mapLiteral(entries: Iterable<[unknown, unknown]>): string {
  const written = Array.from(entries, ([key, value]) => `${literal(key)}: ${literal(value)}`);
  return `{${written.join(", ")}}`;
}

/** A value as it is written in a call, for a step such as `xs = ${literal(numbers)}`. */
export function literal(value: unknown): string {
  if (value === undefined || value === null) return "null";
  if (typeof value === "string") return JSON.stringify(value);
  if (["number", "bigint", "boolean"].includes(typeof value)) return String(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return `[${literals(value as unknown[])}]`;
  if (value instanceof Tuple) return value.items.length > 0 ? `(${literals(value.items)},)` : "()";
  if (value instanceof Set) return value.size > 0 ? `{${literals(value)}}` : "set()";
  if (value instanceof Map) return mapLiteral(value);
  if (typeof value === "object" && !(value instanceof Date)) {
    return mapLiteral(Object.entries(value));
  }
  throw new TypeError(`a call cannot hold ${String(value)}`);
}

/** A case, or a checked step, that calls a function: `call("is_prime", 7)`, `call("s.pop")`. */
export const call = (name: string, ...args: unknown[]): { call: string } => ({
  call: `${name}(${literals(args)})`,
});
