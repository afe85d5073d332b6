import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { CourseError } from "../../harness/common/errors.ts";
import { folderWith } from "../support/files.ts";
import { editEntries, zipOf, zipWithRawNames } from "../support/zip.ts";
import { fromZip, read, summary } from "./support.ts";

const plain = () => zipOf({ "sum.py": "print('the answer')" }, { compress: false });
const edited = async (edit) => {
  const zip = await plain();
  return editEntries(zip, (at) => edit(zip, at));
};
const nested = async (depth) =>
  depth === 0 ? plain() : zipOf({ "more.zip": await nested(depth - 1) });

test.each([
  ["utf-8", "学生一"],
  ["gbk", "学生一"],
  ["big5", "學生功課"],
  ["shift_jis", "生徒の表"],
  ["cp850", "Schüler Fünf"],
  ["cp850", "Élève un"],
  ["cp850", "Niño"],
  ["windows-1252", "Schüler Fünf"],
  ["windows-1252", "Élève un"],
])("names in %s with backslashes are read: %s", async (encoding, name) => {
  const zip = await zipWithRawNames([
    [iconv.encode(`${name}\\sum.py`, encoding), "a"],
    ["s02\\sum.py", "b"],
  ]);
  expect(summary(await fromZip(zip))).toEqual({ [name]: { sum: "a" }, s02: { sum: "b" } });
});

test("a given encoding decides what names say", async () => {
  const zip = await zipWithRawNames([[iconv.encode("Студент/sum.py", "cp866"), "a"]]);
  expect(summary(await fromZip(zip, { encoding: "cp866" }))).toEqual({ Студент: { sum: "a" } });
  await expect(fromZip(zip, { encoding: "cp8666" })).rejects.toThrow('no encoding "cp8666"');
});

test("nothing is written outside the cache, whatever the entries are called", async () => {
  const root = folderWith();
  const names = [
    "../../../../s01/sum.py",
    `${root}/out/sum.py`,
    "..\\..\\..\\s03\\sum.py",
    `s04/${"n".repeat(300)}/sum.py`,
  ];
  const zip = await zipWithRawNames(names.map((name) => [name, "a"]));
  const path = join(folderWith({ "d.zip": zip }), "d.zip");
  const intake = await read(path, { cacheDir: join(root, "a/b/cache") });
  expect(Object.values(summary(intake))).toEqual(names.map(() => ({ sum: "a" })));
  const written = readdirSync(root, { recursive: true }).filter(
    (name) => !"a/b/cache".startsWith(name),
  );
  expect(written.filter((name) => !name.startsWith("a/b/cache/"))).toEqual([]);
  expect(readFileSync(path).equals(zip)).toBe(true);
});

test.each([
  [
    "is cut short",
    async () => (await plain()).subarray(0, 40),
    "hw.zip is a damaged or incomplete zip",
  ],
  ["is empty", async () => "", "hw.zip is empty"],
  ["is a PDF", async () => "%PDF-1.7", "hw.zip is a PDF, not a zip"],
  ["is a RAR archive", async () => "Rar!\x1a\x07", "hw.zip is an archive that is not a zip"],
  [
    "has a changed byte",
    () => edited((zip) => zip.write("A", zip.indexOf("answer"))),
    "damaged inside its zip",
  ],
  [
    "is a link",
    () => zipOf({ "sum.py": "../s01/sum.py" }, { mode: 0o120777 }),
    "is a symbolic link",
  ],
  [
    "uses Deflate64",
    () => edited((zip, at) => zip.writeUInt16LE(9, at + 10)),
    "a method other than Deflate",
  ],
  [
    "holds a huge source file",
    () => zipOf({ "sum.py": Buffer.alloc(5 << 20, 32) }),
    "larger than 4 MiB",
  ],
  ["is nested too deeply", () => nested(3), "lies inside 3 other zips"],
  [
    "has a password",
    async () => {
      const zip = await zipOf({ "sum.py": "a" });
      return editEntries(zip, (at) => zip.writeUInt16LE(1, at + 8));
    },
    "is protected by a password",
  ],
  [
    "understates a size",
    async () => {
      const zip = await zipOf({ "sum.py": Buffer.alloc(1 << 20, 32) });
      return editEntries(zip, (at) => zip.writeUInt32LE(10, at + 24));
    },
    "damaged inside its zip",
  ],
  [
    "declares a gigabyte",
    async () => {
      const zip = await zipOf({ "big.zip": "a" });
      return editEntries(zip, (at) => zip.writeUInt32LE(1 << 30, at + 24));
    },
    "limit of 512 MiB",
  ],
  [
    "holds too many files",
    () => zipOf(Array.from({ length: 10_001 }, (_, index) => [`${index}/`, ""])),
    "limit of 10000 files",
  ],
])("a student's zip that %s costs only that student", async (_, make, cause) => {
  const found = summary(await fromZip({ "s01/sum.py": "a", "s02/hw.zip": await make() }));
  expect(found.s01).toEqual({ sum: "a" });
  expect(found.s02.sum).toMatch(cause.startsWith("limit") ? /^JE: / : /^CE: /);
  expect(found.s02.sum).toContain(cause);
});

test("zips in zips, Zip64 and zips too large to unpack at once are read", async () => {
  const files = {
    "s01/hw.zip": await nested(2),
    "s02/hw.zip": await zipOf({ "sum.py": "b" }, { forceZip64Format: true }),
    "s03/hw.zip": await zipOf(
      { "sum.py": "c", "photo.png": randomBytes(5 << 20) },
      { compress: false },
    ),
    "s04/sum.zip": await zipOf({ "main.py": "import util", "util.py": "u" }),
  };
  expect(summary(await fromZip(files))).toEqual({
    s01: { sum: "print('the answer')" },
    s02: { sum: "b" },
    s03: { sum: "c" },
    s04: { sum: "import util + u" },
  });
});

test("two entries of one name are both seen", async () => {
  const zip = await zipOf([
    ["s01/sum.py", "a"],
    ["s01/sum.py", "b"],
  ]);
  expect(summary(await fromZip(zip)).s01.sum).toMatch(/^JE/);
});

test("a new download under the old name is not served from the cache", async () => {
  const cacheDir = join(folderWith(), "cache");
  await fromZip({ "s01/sum.py": "a" }, { cacheDir });
  expect(summary(await fromZip({ "s01/sum.py": "b" }, { cacheDir }))).toEqual({
    s01: { sum: "b" },
  });
});

test("a download that cannot be opened is refused with the cause", async () => {
  await expect(fromZip((await plain()).subarray(0, 50))).rejects.toThrow(
    /download.zip: is a damaged or incomplete zip/,
  );
  await expect(fromZip(Buffer.from("<html>Log in</html>"))).rejects.toThrow("is not a zip");
  await expect(read(join(folderWith(), "none"))).rejects.toThrow("does not exist");
});

test("a download with too many entries is refused before any is read", async () => {
  const zip = await plain();
  const end = zip.length - 22;
  const record = Buffer.alloc(56 + 20);
  record.write("PK\x06\x06", "latin1");
  record.writeBigUInt64LE(500_001n, 32);
  record.write("PK\x06\x07", 56, "latin1");
  record.writeBigUInt64LE(BigInt(end), 64);
  await expect(
    fromZip(Buffer.concat([zip.subarray(0, end), record, zip.subarray(end)])),
  ).rejects.toThrow("over 500000 entries");
});

test("a cache that cannot be written is the instructor's to mend, and no student's CE", async () => {
  const cacheDir = join(folderWith({ cache: "a file" }), "cache");
  await expect(fromZip({ "s01/sum.py": "a" }, { cacheDir })).rejects.toThrow(
    "cannot be unpacked here",
  );
});

test("a zip with any byte changed gives the true text or a message, never other text or a crash", async () => {
  const whole = await zipOf({ "s01/sum.py": "print('the answer')" });
  const property = fc.asyncProperty(
    fc.nat(whole.length - 1),
    fc.integer({ min: 1, max: 255 }),
    async (at, flip) => {
      const zip = Buffer.from(whole);
      zip[at] ^= flip;
      const intake = await fromZip(zip).catch(
        (error) => void expect(error).toBeInstanceOf(CourseError),
      );
      for (const outcome of Object.values(intake ? summary(intake) : {}).flatMap(Object.values)) {
        expect(outcome).toMatch(/^(print\('the answer'\)$|CE: |MISSING: )/);
      }
    },
  );
  await fc.assert(property);
});
