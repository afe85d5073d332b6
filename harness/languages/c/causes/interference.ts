import type { Place } from "../../../record/causes.ts";
import type { SourceFile } from "../../language.ts";
import { syntaxReader } from "../../read-syntax.ts";

/** The sanitizers' own functions. A program's default options are set aside, and do no harm. */
const THEIR_NAME =
  /^(__(asan|ubsan|sanitizer)_(?!default_options$)|casejudge_)|^address_sanitizer$/;
/** It would undo one of the macros that disarm no_sanitize and those options. */
const THEIR_MACRO = /no_sanitize|no_address_safety|san_default_options/;

const linesOf = syntaxReader(["c", "cpp"], (root) => {
  const names = root.descendantsOfType("identifier").filter(({ text }) => THEIR_NAME.test(text));
  const inMacros = root.descendantsOfType("preproc_arg").filter((body) => {
    const isUndefined = /^#\s*undef/.test(body.parent?.text ?? "") && THEIR_MACRO.test(body.text);
    return isUndefined || body.text.split(/\W+/).some((word) => THEIR_NAME.test(word));
  });
  return [...names, ...inMacros].map((node) => node.startPosition.row + 1);
});

/** Where a source reaches into the sanitizers, so that their silence would prove nothing. */
export const interferenceIn = (files: SourceFile[]): Place[] =>
  files
    .filter(({ text }) => /san_|sanitize|safety|casejudge_/.test(text))
    .flatMap((file) => linesOf(file).map((line) => ({ file: file.name, line })));
