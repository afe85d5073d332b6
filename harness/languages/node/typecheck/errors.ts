/** One error of the type checker. */
export interface TypeFault {
  file: string;
  line: number;
  /** Its first line, without its code. */
  summary: string;
  /** All of it, from its code on. */
  text: string;
  isSyntax: boolean;
}

const ERROR = /^(.+?)\((\d+),\d+\): error (TS(\d+): (.*)(?:\n[ \t].*)*)/gm;
const FIRST_SEMANTIC_CODE = 2000;

export const typeErrorsIn = (output: string): TypeFault[] =>
  [...output.matchAll(ERROR)].map(([, file = "", line, text = "", code, summary = ""]) => ({
    file,
    line: Number(line),
    summary,
    text,
    isSyntax: Number(code) < FIRST_SEMANTIC_CODE && summary.endsWith("expected."),
  }));
