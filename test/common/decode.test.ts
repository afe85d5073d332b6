import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeText, withLineFeeds } from "../../harness/common/text/decode.ts";

const program = (comment) => `int main() {\n  // ${comment}\n  return 0;\n}\n`;
const anyText = fc
  .string({ unit: "grapheme", maxLength: 12 })
  .filter((text) => !/[\0\r\ufeff]/.test(text));

test("Unicode text comes back the same, with a mark or without, and with any line ends", () => {
  const forms = [
    ...["utf-8", "utf-16le", "utf-16be"].flatMap((name) => [
      [name, true],
      [name, false],
    ]),
    ["utf-32le", true],
    ["utf-32be", true],
  ];
  const ends = fc.constantFrom("\n", "\r\n", "\r", "\r\r\n");
  const property = fc.property(
    anyText,
    fc.constantFrom(...forms),
    ends,
    (comment, [encoding, addBOM], end) => {
      const bytes = iconv.encode(program(comment).replaceAll("\n", end), encoding, { addBOM });
      expect(withLineFeeds(decodeText(bytes).text)).toBe(program(comment));
    },
  );
  fc.assert(property);
});

test.each([
  ["gbk", "", "计算 两个 整数 输入 输出 结果 循环 数组 函数 返回"],
  ["big5", "", "計算 兩個 整數 輸入 輸出 結果 迴圈 陣列 成功 允許"],
  ["shift_jis", "", "計算する 二つの 整数を 入力の 表示する 可能な ソート 配列の 結果を"],
  ["windows-1252", " ", "größe für café élève año “quoted” it’s número ação"],
])("comments in %s are recognised", (encoding, gap, vocabulary) => {
  const words = fc.array(fc.constantFrom(...vocabulary.split(" ")), {
    minLength: 3,
    maxLength: 10,
  });
  const property = fc.property(words, (chosen) => {
    const text = program(chosen.join(gap));
    expect(decodeText(iconv.encode(text, encoding)).text).toBe(text);
  });
  fc.assert(property);
});

test("a named code page is used only for a file that is not Unicode", () => {
  expect(decodeText(iconv.encode("да", "windows-1251"), "windows-1251").text).toBe("да");
  expect(decodeText(Buffer.from("да"), "windows-1251").text).toBe("да");
});

test("a code page that is not among those guessed is marked as uncertain", () => {
  expect(decodeText(iconv.encode("Студент Один", "windows-1251")).uncertain).toBe(true);
});

test("any bytes give some text, and keep their lines", () => {
  const bytes = fc
    .uint8Array({ min: 1, maxLength: 60 })
    .map((each) => Buffer.concat([Buffer.from("//"), each]));
  const property = fc.property(bytes, (each) => {
    expect(decodeText(each).text.split("\n")).toHaveLength(
      each.toString("latin1").split("\n").length,
    );
  });
  fc.assert(property);
});

test("one stray byte does not spoil the accents of a UTF-8 file", () => {
  const bytes = Buffer.concat([Buffer.from("Größe "), Buffer.from([0xeb])]);
  expect(decodeText(bytes)).toEqual({ text: "Größe \ufffd", encoding: "utf-8", uncertain: true });
});
