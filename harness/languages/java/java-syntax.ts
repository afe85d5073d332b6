import type { SyntaxNode } from "../../syntax/parse.ts";
import { descendantsOutside, field, nameOf, syntaxReader, textsOfType } from "../read-syntax.ts";
import { type Span, spanOf } from "../source-edits.ts";

export interface TopLevelType extends Span {
  name: string;
  isPublic: boolean;
  /** In it, or in a class inside it. */
  hasMain: boolean;
  readsInput: boolean;
  /** The methods that other classes can call, each as "name/number of parameters". */
  methods: string[];
  /** Every identifier in it. */
  names: ReadonlySet<string>;
}

interface JavaSyntax {
  types: TopLevelType[];
  packageLine?: Span & { name: string };
  /** It has a main that is not `public static void main(String[])`, as Java 25 allows. */
  hasCompactMain: boolean;
  /** The names that it uses as types. */
  typeNames: string[];
  /** The methods that it calls on a class or on a variable of one, in the form of `methods`. */
  calls: { type: string; method: string }[];
}

const TYPE_DECLARATIONS = ["class", "interface", "enum", "record", "annotation_type"].map(
  (kind) => `${kind}_declaration`,
);

const VARIABLE_DECLARATIONS = ["local_variable_declaration", "field_declaration"];

const hasModifier = (declaration: SyntaxNode, keyword: string): boolean =>
  declaration.firstChild?.type === "modifiers" &&
  declaration.firstChild.children.some(({ type }) => type === keyword);

const itemCount = (list: SyntaxNode | undefined): number =>
  list?.namedChildren.filter(({ isExtra }) => !isExtra).length ?? 0;

const mainsIn = (node: SyntaxNode): SyntaxNode[] =>
  node
    .descendantsOfType("method_declaration")
    .filter((method) => nameOf(method) === "main" && field(method, "type")?.text === "void");

const isClassicMain = (main: SyntaxNode): boolean =>
  hasModifier(main, "static") && itemCount(field(main, "parameters")) === 1;

const describeType = (declaration: SyntaxNode): TopLevelType => ({
  ...spanOf(declaration),
  name: nameOf(declaration),
  isPublic: hasModifier(declaration, "public"),
  hasMain: mainsIn(declaration).length > 0,
  readsInput: textsOfType(declaration, "field_access").includes("System.in"),
  methods: declaration
    .descendantsOfType("method_declaration")
    .filter((method) => !hasModifier(method, "private"))
    .map((method) => `${nameOf(method)}/${itemCount(field(method, "parameters"))}`),
  names: new Set(textsOfType(declaration, ["identifier", "type_identifier"])),
});

function callsOf(root: SyntaxNode): JavaSyntax["calls"] {
  /** `Stack` for `Stack<Integer> s` and for `var s = new Stack<>()`. */
  const classOf = (node: SyntaxNode | undefined): string | undefined => {
    const type = field(node, "type");
    return type && textsOfType(type, "type_identifier").find((name) => name !== "var");
  };
  const variableTypes = new Map<string, string | undefined>();
  for (const declaration of root.descendantsOfType(VARIABLE_DECLARATIONS)) {
    for (const variable of declaration.childrenForFieldName("declarator")) {
      variableTypes.set(
        nameOf(variable),
        classOf(declaration) ?? classOf(field(variable, "value")),
      );
    }
  }
  return root.descendantsOfType("method_invocation").flatMap((call) => {
    const object = field(call, "object");
    const type =
      object?.type === "identifier"
        ? (variableTypes.get(object.text) ?? object.text)
        : classOf(object);
    return type ? { type, method: `${nameOf(call)}/${itemCount(field(call, "arguments"))}` } : [];
  });
}

export const javaSyntaxOf = syntaxReader<JavaSyntax>(["java"], (root) => {
  const [packageLine] = root.descendantsOfType("package_declaration");
  const mains = mainsIn(root);
  return {
    types: descendantsOutside(root, TYPE_DECLARATIONS, TYPE_DECLARATIONS).map(describeType),
    packageLine: packageLine && {
      ...spanOf(packageLine),
      name: textsOfType(packageLine, "identifier").join("."),
    },
    hasCompactMain: mains.length > 0 && !mains.some(isClassicMain),
    typeNames: textsOfType(root, "type_identifier"),
    calls: callsOf(root),
  };
});
