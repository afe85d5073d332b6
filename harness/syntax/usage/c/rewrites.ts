// Compilers accept these forms and the grammars do not. Each is rewritten into one that makes no
// difference to what a program calls, includes or declares.
import { isSpace, type Token } from "./tokens.ts";

/** A token among its neighbours, with no white space between them. */
interface Spot {
  /** The text of the token at this distance. Empty beyond the file's ends. */
  at(offset: number): string;
  isOutsideBraces: boolean;
  isInBrackets: boolean;
}

/** Gives the new text of the token at `at(0)`, or false to leave it. */
type Rewrite = (spot: Spot) => string | false;

const NAME = /^[A-Za-z_]\w*$/;
const TYPE_WORD = /^(void|char|short|int|long|float|double|signed|unsigned|bool|_\w+)$/;
const SPECIFIERS = ["const", "static", "auto", "register", "extern"];
const ITEM_STARTS = ["", ";", "}"];
const LATER_KEYWORDS = ["true", "false", "TRUE", "FALSE", "nullptr", "constexpr", "noreturn"];
/** No type that follows `new` is longer. */
const LONGEST_TYPE = 40;

const isPlainName = (text: string): boolean => NAME.test(text) && !TYPE_WORD.test(text);

/** `main() {` */
const untypedMain: Rewrite = ({ at, isOutsideBraces }) =>
  at(0) === "main" && isOutsideBraces && ITEM_STARTS.includes(at(-1)) && "int main";

/** `twice(n) {` and `const limit = 9;` */
const implicitInt: Rewrite = ({ at, isOutsideBraces }) => {
  const startsFunction = isOutsideBraces && ITEM_STARTS.includes(at(-1)) && at(1) === "(";
  const followsSpecifier =
    SPECIFIERS.includes(at(-1)) &&
    [...ITEM_STARTS, "{", "("].includes(at(-2)) &&
    /^[=;(]$/.test(at(1));
  return isPlainName(at(0)) && (startsFunction || followsSpecifier) && `int ${at(0)}`;
};

/** Before C23, a variable may be called true. */
const laterKeyword: Rewrite = ({ at }) => LATER_KEYWORDS.includes(at(0)) && `${at(0)}_`;

/** `double complex z` */
const complexNumber: Rewrite = ({ at }) =>
  /^(complex|_Complex)$/.test(at(0)) && ["float", "double"].includes(at(-1)) && " ";

/** `new int *[rows]` */
const newArrayOfPointers: Rewrite = ({ at }) => {
  if (at(0) !== "*" || !["*", "[", ";"].includes(at(1))) return false;
  for (let back = -1; back > -LONGEST_TYPE && !/^[;=([]$/.test(at(back)); back--) {
    if (at(back) === "new") return " ";
  }
  return false;
};

/** `this->operator()(n)` and `a.operator+(b)` */
const namedOperator: Rewrite = ({ at }) => {
  const isCalled = (offset: number): boolean =>
    at(offset) === "operator" &&
    (at(offset - 1) === "." || at(offset - 2) + at(offset - 1) === "->");
  if (isCalled(0)) return "operator_";
  return (isCalled(-1) || (isCalled(-2) && at(0) !== "(")) && " ";
};

/** `(object->*method)()` and `(object.*method)()` */
const pointerToMember: Rewrite = ({ at }) =>
  at(0) === "*" && (at(-1) === "." || at(-2) + at(-1) === "->") && " ";

/** `new int[rows]()` */
const zeroedArray: Rewrite = ({ at }) => {
  const start = at(0) === "(" ? 0 : -1;
  return at(start - 1) + at(start) + at(start + 1) === "]()" && at(start + 2) === ";" && " ";
};

/** `void f(List items = {})` and `void f(int * = nullptr)` */
const defaultArgument: Rewrite = ({ at, isInBrackets }) => {
  if (!isInBrackets) return false;
  if (at(-1) + at(0) + at(1) === "={}") return "0";
  if (at(-2) + at(-1) + at(0) === "={}") return " ";
  return at(0) === "*" && at(1) === "=" && TYPE_WORD.test(at(-1)) && " ";
};

/** `friend bool operator== <>(Set, Set);` */
const emptyTemplateArguments: Rewrite = ({ at }) =>
  [at(0) + at(1) + at(2), at(-1) + at(0) + at(1)].includes("<>(") && " ";

/** `typeid(int)` */
const typeId: Rewrite = ({ at }) => at(0) === "typeid" && "sizeof";

/** `case 1 ... 3:` */
const caseRange: Rewrite = ({ at }) => at(0) === "..." && at(-2) === "case" && "+";

/** A label with no statement, and a second semicolon in a struct. */
const emptyStatement: Rewrite = ({ at, isInBrackets }) => {
  if (at(-1) + at(0) === ":}" && NAME.test(at(-2))) return ";}";
  return at(-1) + at(0) === ";;" && !isInBrackets && " ";
};

const REWRITES: Record<"c" | "cpp", Rewrite[]> = {
  c: [implicitInt, caseRange, emptyStatement, laterKeyword, complexNumber],
  cpp: [
    ...[untypedMain, caseRange, newArrayOfPointers, zeroedArray, namedOperator, pointerToMember],
    ...[defaultArgument, emptyTemplateArguments, typeId],
  ],
};

export function rewrittenForGrammar(tokens: Token[], grammar: "c" | "cpp"): Token[] {
  const code = tokens.filter((token) => !isSpace(token) && !token.text.startsWith("#"));
  const changed = new Map<Token, string>();
  const depths = { braces: 0, brackets: 0 };
  for (const [index, token] of code.entries()) {
    depths.braces += Number(token.text === "{") - Number(token.text === "}");
    depths.brackets += Number(token.text === "(") - Number(token.text === ")");
    const at = (offset: number): string => code[index + offset]?.text ?? "";
    const spot = { at, isOutsideBraces: depths.braces === 0, isInBrackets: depths.brackets > 0 };
    const text = REWRITES[grammar].map((rewrite) => rewrite(spot)).find(Boolean);
    if (text) changed.set(token, text);
  }
  return tokens.map((token) => ({ ...token, text: changed.get(token) ?? token.text }));
}
