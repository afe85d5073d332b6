import type { Place } from "../../record/causes.ts";
import type { SyntaxNode } from "../../syntax/parse.ts";
import type { SourceFile } from "../language.ts";
import { field, syntaxReader, textsOfType } from "../read-syntax.ts";

interface WrittenFraction {
  place: Place;
  operands: [dividend: number, divisor: number];
}

const DIVISIONS = [
  ...["binary_expression", "assignment_expression", "assignment_statement"],
  ...["compound_assignment_expr", "binary_operator", "augmented_assignment"],
];
const DECLARATIONS = [
  ...["declaration", "parameter_declaration", "field_declaration", "function_definition"],
  ...["local_variable_declaration", "formal_parameter", "method_declaration"],
  ...["var_spec", "let_declaration", "parameter", "preproc_def"],
];
const FORMULAS = [
  ...["binary_expression", "parenthesized_expression", "assignment_expression"],
  ...["init_declarator", "variable_declarator"],
];
const WHOLE_NUMBER = /^[1-9]\d{0,8}$/;
const NAMES = ["identifier", "field_identifier"];
const FRACTIONAL_TYPE = /\b([Ff]loat(32|64)?|[Dd]ouble|f32|f64)\b/;
/** A type, a literal such as 2.0 or 1e9, or a function that gives a fraction. */
const SIGN_OF_FRACTION = new RegExp(
  `${FRACTIONAL_TYPE.source}|\\b\\d+(\\.|[eE]\\d|[fd]\\b)|\\.\\d|\\b(sqrt|pow|log|exp|fabs)\\b`,
);

/** The name in a declarator such as `*mean(int n)` or `a[10] = {0}`. */
function declaredName(declarator: SyntaxNode): string {
  const inner = field(declarator, "declarator") ?? field(declarator, "name");
  return inner ? declaredName(inner) : (textsOfType(declarator, NAMES)[0] ?? declarator.text);
}

function fractionalNamesIn(root: SyntaxNode): Set<string> {
  const isFractional = (node: SyntaxNode): boolean =>
    SIGN_OF_FRACTION.test((field(node, "type") ?? field(node, "value"))?.text ?? "");
  const declarators = (node: SyntaxNode): SyntaxNode[] =>
    ["declarator", "name", "pattern"].flatMap((name) => node.childrenForFieldName(name));
  const declarations = root.descendantsOfType(DECLARATIONS).filter(isFractional);
  return new Set(declarations.flatMap(declarators).map(declaredName));
}

const divisionsBy = (root: SyntaxNode, sign: string): SyntaxNode[] =>
  root
    .descendantsOfType(DIVISIONS)
    .filter((node) => [sign, `${sign}=`].includes(field(node, "operator")?.type ?? ""));

const lineOf = (node: SyntaxNode): number => node.startPosition.row + 1;

/** What a division is computed with, or stored in. */
function formulaAround(node: SyntaxNode): SyntaxNode {
  let formula = node;
  while (formula.parent && FORMULAS.includes(formula.parent.type)) formula = formula.parent;
  return formula;
}

/** The two numbers of a division such as 5 / 9, which always leaves a remainder. */
function unevenOperandsOf(division: SyntaxNode): [number, number] | undefined {
  const operands = ["left", "right"].map((side) => field(division, side)?.text ?? "");
  if (!operands.every((text) => WHOLE_NUMBER.test(text))) return undefined;
  const [dividend = 0, divisor = 1] = operands.map(Number);
  return dividend % divisor === 0 ? undefined : [dividend, divisor];
}

const typedDivisionsOf = syntaxReader(["c", "cpp", "java", "go", "rust"], (root) => {
  const fractional = fractionalNamesIn(root);
  const hasFraction = (node: SyntaxNode): boolean =>
    SIGN_OF_FRACTION.test(node.text) || textsOfType(node, NAMES).some((n) => fractional.has(n));
  return divisionsBy(root, "/")
    .filter((division) => !hasFraction(division))
    .map((division) => {
      const uneven = unevenOperandsOf(division);
      const isMeantAsFraction =
        uneven && (uneven[0] < uneven[1] || hasFraction(formulaAround(division)));
      return { line: lineOf(division), fraction: isMeantAsFraction ? uneven : undefined };
    });
});

const pythonLinesOf = syntaxReader(["python"], (root) => divisionsBy(root, "//").map(lineOf));

/** The lines that divide with nothing in either operand that is known to have a fraction. */
export const integerDivisionsIn = (files: SourceFile[]): Place[] =>
  files.flatMap((file) => {
    const typedLines = typedDivisionsOf(file).map(({ line }) => line);
    const lines = new Set([...typedLines, ...pythonLinesOf(file)]);
    return [...lines].map((line) => ({ file: file.name, line }));
  });

/** The fractions that are written as two whole numbers, as in `5 / 9 * (degrees - 32)`. */
export const writtenFractionsIn = (files: SourceFile[]): WrittenFraction[] =>
  files.flatMap((file) =>
    typedDivisionsOf(file).flatMap(({ line, fraction }) =>
      fraction ? [{ place: { file: file.name, line }, operands: fraction }] : [],
    ),
  );
