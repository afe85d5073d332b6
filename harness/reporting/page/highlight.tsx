import hljs from "highlight.js/lib/core";
import c from "highlight.js/lib/languages/c";
import cpp from "highlight.js/lib/languages/cpp";
import go from "highlight.js/lib/languages/go";
import java from "highlight.js/lib/languages/java";
import javascript from "highlight.js/lib/languages/javascript";
import python from "highlight.js/lib/languages/python";
import rust from "highlight.js/lib/languages/rust";
import typescript from "highlight.js/lib/languages/typescript";
import type { Highlighter } from "../components/source-files.tsx";
import { showInvisible } from "../model/invisible.ts";

const grammars = { c, cpp, go, java, javascript, python, rust, typescript };
for (const [name, grammar] of Object.entries(grammars)) hljs.registerLanguage(name, grammar);

// Some grammars take quadratic time on a very long line, which would freeze the page.
const longestLine = 1000;

/** Goes by the file's ending, and else by the submission's language. */
export const highlighterFor =
  (submissionLanguage = ""): Highlighter =>
  (code, fileName) => {
    const ending = fileName.split(".").at(-1) ?? "";
    const language = [ending, submissionLanguage].find((name) => hljs.getLanguage(name)?.name);
    if (!language || code.split("\n").some((line) => line.length > longestLine)) return code;
    // highlight.js escapes the code.
    const { value } = hljs.highlight(showInvisible(code), { language, ignoreIllegals: true });
    return <span dangerouslySetInnerHTML={{ __html: value }} />;
  };
