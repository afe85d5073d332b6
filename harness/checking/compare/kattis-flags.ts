import { suggest } from "../../common/words.ts";

/** The flags of the default output validator of Kattis. */
export interface DefaultFlags {
  caseSensitive: boolean;
  spaceSensitive: boolean;
  absolute?: number;
  relative?: number;
}

/** A decimal number, as the package format defines one: no `nan`, `inf` or hexadecimal. */
export const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

const TOLERANCES = new Map<string, ("absolute" | "relative")[]>([
  ["float_tolerance", ["absolute", "relative"]],
  ["float_absolute_tolerance", ["absolute"]],
  ["float_relative_tolerance", ["relative"]],
]);

/**
 * Throws on a flag that it does not know. Of two tolerances of one kind the later holds, as legacy
 * packages expect.
 */
export function parseDefaultFlags(args: readonly string[]): DefaultFlags {
  const flags: DefaultFlags = { caseSensitive: false, spaceSensitive: false };
  const rest = [...args];
  for (let flag = rest.shift(); flag !== undefined; flag = rest.shift()) {
    const kinds = TOLERANCES.get(flag);
    if (flag === "case_sensitive") flags.caseSensitive = true;
    else if (flag === "space_change_sensitive") flags.spaceSensitive = true;
    else if (kinds) {
      const value = rest.shift() ?? "";
      if (!DECIMAL.test(value) || Number(value) < 0)
        throw new Error(`${flag} needs a number after it, such as 1e-6.`);
      for (const kind of kinds) flags[kind] = Number(value);
    } else {
      const known = ["case_sensitive", "space_change_sensitive", ...TOLERANCES.keys()];
      throw new Error(`The default validator has no flag "${flag}". ${suggest(flag, known)}`);
    }
  }
  return flags;
}
