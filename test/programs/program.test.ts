import { symlinkSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { findProgram, readProgram } from "../../harness/programs/files.ts";
import { withoutComments } from "../../harness/syntax/comments.ts";
import { outlineOf } from "../../harness/syntax/outline.ts";
import { endings } from "../submissions/support.ts";
import { folderWith } from "../support/files.ts";

const find = (files, start = "") => findProgram(join(folderWith(files), start), endings);
const namesOf = ({ files }) => files.map(({ name }) => name);
const textOf = (name, content) => readProgram(find({ [name]: content }, name)).files[0].text;
const cMain = "int main() { return 0; }";

test.each([
  [
    "a.py",
    {
      "a.py": "from pkg import b\nimport os, c",
      "pkg/__init__.py": "",
      "pkg/b.py": "from . import d",
      "pkg/d.py": "",
      "c.py": "",
    },
  ],
  [
    "a.ts",
    {
      "a.ts": 'import "./b.js"; import c from "./lib"',
      "b.ts": 'require("./d.json")',
      "lib/index.ts": "",
      "d.json": "1",
    },
  ],
  [
    "a.cpp",
    {
      "a.cpp": `#include "b.h"\n// #include "stray.h"\n${cMain}`,
      "b.h": "",
      "b.cpp": "int f() {}",
    },
  ],
  [
    "A.java",
    {
      "A.java": "import util.C; class A { B b; C c; /* Stray */ }",
      "B.java": "class B {}",
      "util/C.java": "package util; public class C {}",
    },
  ],
])("%s brings the files that it uses, and no others", (entry, files) => {
  const strays = { "stray.py": "", "b.js": "", "stray.h": "", "Stray.java": "class Stray {}" };
  expect(namesOf(find({ ...files, ...strays }, entry)).sort()).toEqual(Object.keys(files).sort());
});

test("a header is found under the spelling that Windows forgave, or with a download's mark", () => {
  const program = find(
    { "a.c": '#include "list.h"\n#include "io.h"', "List.h": "", "io-1.h": "" },
    "a.c",
  );
  expect(namesOf(program)).toEqual(["a.c", "list.h", "io.h"]);
});

test("an import never reaches outside the program's folder, or through a link", () => {
  const folder = folderWith({
    "secret.h": "",
    "s01/a.c": '#include "../secret.h"\n#include "link.h"',
  });
  symlinkSync(join(folder, "secret.h"), join(folder, "s01/link.h"));
  expect(namesOf(findProgram(join(folder, "s01/a.c"), endings))).toEqual(["a.c"]);
});

test("a folder starts from its one main, and leaves tests out", () => {
  const program = find({ "run.c": cMain, "util.c": "int f() {}", "test_util.c": cMain });
  expect(program.entry).toBe("run.c");
  expect(namesOf(program)).toEqual(["run.c", "util.c"]);
});

test("a folder with several programs, or none, is refused", () => {
  expect(() => find({ "a.py": "1", "b.py": "2" })).toThrow("holds several programs: a.py, b.py");
  expect(() => find({ "a.txt": "1" })).toThrow("holds no source file");
});

test.each([
  ["", "is empty"],
  ["\ufeff \r\n", "is empty"],
  ["%PDF-1.4", "is a PDF"],
  ["{\\rtf1 print(1)}", "is a rich text"],
  [Buffer.from([1, 2, 3, 0, 0, 0, 4]), "is a binary file"],
])("a source file holding %j is refused as one that %s", (content, cause) => {
  expect(() => textOf("a.py", content)).toThrow(cause);
});

test.each([
  ["shift_jis", "// 結果の表\nint x;\n"],
  ["shift_jis", "// 表\nint x;\n"],
  ["big5", "// 計算成功\nint x;\n"],
  ["big5", "// 功\nint x;\n"],
  ["gbk", "// 计算两数之和 乗\nint x;\n"],
  ["windows-1252", '// café\nputs("é\\n");\n'],
])("in %s, a backslash is one only where it was meant: %j", (encoding, text) => {
  const ascii = (each) => each.replace(/[^\n -~]/g, "");
  expect(ascii(textOf("a.c", iconv.encode(text.replaceAll("\n", "\r\n"), encoding)))).toBe(
    ascii(text),
  );
});

test("a Python file's declared code page is used, and then no longer declared", () => {
  const bytes = iconv.encode("# coding: koi8-r\nprint('да')\n", "koi8-r");
  expect(textOf("a.py", bytes)).toBe("# coding: utf-8\nprint('да')\n");
});

test.each([
  [
    "a Java text block",
    "A.java",
    'String s = """\n  " // void main() { /* \\""" \n  """; int after;',
  ],
  ["a C++ raw string", "a.cpp", 'auto s = R"x(\n " // int main() { )" /* \n)x"; int after;'],
])("%s is no code and no comment", (_, name, code) => {
  const hasMain = (text) => outlineOf({ name, text }).hasMain;
  expect(withoutComments({ name, text: code })).toBe(code);
  expect(hasMain(code)).toBe(false);
  expect(hasMain(`${code}\nvoid main() { }`)).toBe(true);
});
