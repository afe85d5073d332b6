// A form of a value that C and Java can read in a few lines. Each value is a letter for its kind,
// then a size in four bytes with the lowest first, and then either that many values or that many
// bytes of UTF-8 and a zero byte.
import { isTagged, itemsOf, kindOfValue, type Value } from "../../course/calls/value.ts";

/** A map's values are its keys and their items in turn. Numbers are sent as their digits. */
export const KIND_LETTERS = {
  null: "n",
  boolean: "b",
  int: "i",
  float: "f",
  string: "s",
  list: "l",
  tuple: "t",
  set: "e",
  map: "m",
  object: "o",
  opaque: "?",
};

const HEAD_BYTES = 5;

function textOf(value: Value): string {
  if (isTagged(value, "int")) return value.int;
  if (isTagged(value, "float")) return value.float;
  if (typeof value === "boolean") return value ? "1" : "0";
  return value === null ? "" : String(value);
}

export function binaryValue(root: Value): Uint8Array {
  let bytes = Buffer.alloc(1024);
  let used = 0;
  function write(value: Value): void {
    const items = isTagged(value, "map") ? value.map.flat() : itemsOf(value);
    const text = items ? undefined : textOf(value);
    const size = items?.length ?? Buffer.byteLength(text ?? "");
    const end = used + HEAD_BYTES + (items ? 0 : size + 1);
    if (end > bytes.length) bytes = Buffer.concat([bytes], 2 * end);
    bytes[used] = KIND_LETTERS[kindOfValue(value)].charCodeAt(0);
    bytes.writeUInt32LE(size, used + 1);
    if (text) bytes.write(text, used + HEAD_BYTES);
    used = end;
    items?.forEach(write);
  }
  write(root);
  return bytes.subarray(0, used);
}
