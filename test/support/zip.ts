import { buffer } from "node:stream/consumers";
import yazl from "yazl";

/** A zip of `files` (name -> content, or a list of such pairs). `options` are yazl's, for every entry. */
export function zipOf(files, options = {}) {
  const zip = new yazl.ZipFile();
  for (const [name, content] of Array.isArray(files) ? files : Object.entries(files)) {
    if (name.endsWith("/")) zip.addEmptyDirectory(name);
    else zip.addBuffer(Buffer.from(content), name, options);
  }
  zip.end();
  return buffer(zip.outputStream);
}

/** Calls `edit` with the offset of each entry's record in the central directory. */
export function editEntries(zip, edit) {
  const signature = Buffer.from("PK\x01\x02", "latin1");
  for (let at = zip.indexOf(signature); at >= 0; at = zip.indexOf(signature, at + 4)) edit(at);
  return zip;
}

/** A zip whose names are the given bytes, which yazl would mend or refuse, and are not marked as UTF-8. */
export async function zipWithRawNames(entries) {
  const names = entries.map(([name]) => Buffer.from(name));
  const zip = await zipOf(
    entries.map(([, content], index) => ["x".repeat(names[index].length), content]),
  );
  return editEntries(zip, (at) => {
    zip.writeUInt16LE(zip.readUInt16LE(at + 8) & ~0x800, at + 8);
    names.shift().copy(zip, at + 46);
  });
}
