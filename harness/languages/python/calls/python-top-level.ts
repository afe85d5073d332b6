import type { SyntaxNode } from "../../../syntax/parse.ts";
import { readStatement, type TopLevelDialect } from "../../calls/top-level.ts";
import { descendantsOutside, field, syntaxReader, textsOfType } from "../../read-syntax.ts";
import { DEFINITIONS, PYTHON } from "../python-syntax.ts";

const FUNCTIONS = ["function_definition", "lambda"];
const BINDINGS = [
  ...["assignment", "augmented_assignment", "for_statement"],
  ...["named_expression", "as_pattern"],
];

function namesBoundIn(node: SyntaxNode): SyntaxNode[] {
  return descendantsOutside(node, BINDINGS, [...DEFINITIONS, "lambda"])
    .flatMap(
      (binding) =>
        field(binding, "left") ?? field(binding, "name") ?? field(binding, "alias") ?? [],
    )
    .flatMap((target) => descendantsOutside(target, ["identifier"], ["subscript", "attribute"]));
}

function localsOf(func: SyntaxNode): SyntaxNode[] {
  const parameters = (field(func, "parameters")?.namedChildren ?? []).flatMap(
    (parameter) => parameter.descendantsOfType("identifier")[0] ?? [],
  );
  const body = field(func, "body") ?? func;
  const globals = body
    .descendantsOfType("global_statement")
    .flatMap((statement) => textsOfType(statement, "identifier"));
  return [...parameters, ...namesBoundIn(body).filter(({ text }) => !globals.includes(text))];
}

const DIALECT: TopLevelDialect = {
  script: PYTHON,
  nameTypes: ["identifier"],
  functionTypes: FUNCTIONS,
  loopTypes: ["while_statement", "for_statement"],
  assignmentTypes: ["assignment", "augmented_assignment"],
  isDefinition: PYTHON.isEssential,
  definedNames(statement) {
    const definitions = descendantsOutside(statement, DEFINITIONS, DEFINITIONS);
    const names = definitions.flatMap((definition) => field(definition, "name") ?? []);
    return [...names, ...namesBoundIn(statement)].map(({ text }) => text);
  },
  localsOf,
};

/** What lies under `if __name__ == "__main__"` does not run in a file that is imported. */
export const pythonStatementsOf = syntaxReader(["python"], (root) =>
  root.namedChildren
    .filter((statement) => statement.type !== "comment" && !PYTHON.isMainGuard(statement))
    .map((statement) => readStatement(statement, DIALECT)),
);
