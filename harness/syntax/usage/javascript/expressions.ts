import type { CodeNode } from "../code-node.ts";
import type { UsageReader } from "../reader.ts";
import { type Expression, element, member, NOTHING, stringOf, typed, UNKNOWN } from "../usage.ts";

export const FUNCTION_VALUES = ["function_expression", "generator_function", "arrow_function"];
/** These leave a value as it is. */
export const WRAPPERS = [
  ...["parenthesized_expression", "await_expression", "non_null_expression"],
  ...["as_expression", "satisfies_expression"],
];

/** The text of a string that has nothing filled in. */
export function stringAt(node: CodeNode | undefined): string | undefined {
  if (node?.type !== "string" && node?.type !== "template_string") return undefined;
  const isFixed = node.childrenOfType("template_substitution").length === 0;
  return isFixed ? node.text.slice(1, -1) : undefined;
}

/** The name of a property, however it is written. */
export function keyAt(node: CodeNode | undefined): string | undefined {
  if (node?.type === "computed_property_name") return stringAt(node.children[0]);
  return stringAt(node) ?? node?.text;
}

/** `Stack` for `Stack<number> | null`, and `Array` for `number[]`. */
export function typeNamedBy(annotation: CodeNode | undefined): string | undefined {
  const type = annotation?.text.replace(/^:|\breadonly\b|\|\s*(null|undefined)\b/g, "").trim();
  if (!type || type.includes("|")) return undefined;
  return type.endsWith("]") ? "Array" : /^(\w+)(<|$)/.exec(type)?.[1];
}

/** The function in `memoise((n) => ...)`, but not that in `xs.map((x) => ...)`. */
export function wrappedFunction(call: CodeNode | undefined): CodeNode | undefined {
  if (call?.child("function")?.type !== "identifier") return undefined;
  return call.child("arguments")?.childrenOfType(...FUNCTION_VALUES)[0];
}

export function javaScriptExpression(node: CodeNode, reader: UsageReader): Expression {
  if (WRAPPERS.includes(node.type)) return reader.expression(node.children[0]);
  if (FUNCTION_VALUES.includes(node.type)) return reader.definitionAt(node);
  switch (node.type) {
    case "identifier":
    case "shorthand_property_identifier":
    case "import":
      return reader.name(node);
    case "member_expression":
      return member(reader.expression(node.child("object")), node.child("property")?.text);
    case "subscript_expression": {
      const [object, key] = [
        reader.expression(node.child("object")),
        stringAt(node.child("index")),
      ];
      return key === undefined ? element(object) : member(object, key);
    }
    case "call_expression":
    case "new_expression": {
      const callee = reader.expression(node.child("function") ?? node.child("constructor"));
      const firstArgument = reader.expression(node.child("arguments")?.children[0]);
      return { kind: "result", callee, firstArgument };
    }
    case "this":
      return { kind: "self", site: reader.site(node) };
    case "super":
      return { kind: "super", site: reader.site(node) };
    case "class":
    case "object":
      return reader.definitionAt(node);
    case "array":
      return typed("Array");
    case "string":
    case "template_string":
      return stringOf("String", stringAt(node));
    case "null":
    case "undefined":
      return NOTHING;
    default:
      return UNKNOWN;
  }
}
