import hljs from "highlight.js/lib/core";
import c from "highlight.js/lib/languages/c";
import cpp from "highlight.js/lib/languages/cpp";
import go from "highlight.js/lib/languages/go";
import java from "highlight.js/lib/languages/java";
import javascript from "highlight.js/lib/languages/javascript";
import python from "highlight.js/lib/languages/python";
import rust from "highlight.js/lib/languages/rust";
import typescript from "highlight.js/lib/languages/typescript";
import { Markup } from "../html/markup.ts";
import type { Highlighter } from "../html/source.ts";
import { showInvisible } from "../model/invisible.ts";

for (const [name, grammar] of Object.entries({
  c,
  cpp,
  go,
  java,
  javascript,
  python,
  rust,
  typescript,
})) {
  hljs.registerLanguage(name, grammar);
}

// Some grammars take quadratic time on a very long line, which would freeze the page.
const lineLimit = 1000;

/** Goes by the file's ending, and else by the submission's language. */
export const highlighterFor =
  (submissionLanguage = ""): Highlighter =>
  (code, fileName) => {
    const language = [fileName.split(".").at(-1) ?? "", submissionLanguage].find(
      (name) => hljs.getLanguage(name)?.name,
    );
    if (!language || code.split("\n").some((line) => line.length > lineLimit)) return code;
    return new Markup(
      hljs.highlight(showInvisible(code), { language, ignoreIllegals: true }).value,
    );
  };
