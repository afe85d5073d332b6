import type { CodeNode } from "../code-node.ts";
import type { UsageReader } from "../reader.ts";
import { type Expression, element, member, NOTHING, stringOf, typed, UNKNOWN } from "../usage.ts";

const LITERAL_TYPES: Record<string, string> = {
  list: "list",
  list_comprehension: "list",
  tuple: "tuple",
  dictionary: "dict",
  dictionary_comprehension: "dict",
  set: "set",
  set_comprehension: "set",
  concatenated_string: "str",
};

/** The text of a string that has nothing filled in. */
export function stringAt(node: CodeNode | undefined): string | undefined {
  if (node?.type !== "string" || node.childrenOfType("interpolation").length > 0) return undefined;
  return node.childrenOfType("string_content")[0]?.text ?? "";
}

/** `list` for `list[int]` and for `typing.List`, and `Node` for `"Node"`. */
export const typeNamedBy = (annotation: CodeNode | undefined): string | undefined =>
  annotation?.text.match(/^["']?(?:\w+\.)*(\w+)/)?.[1];

function resultOf(call: CodeNode, reader: UsageReader): Expression {
  const callee = call.child("function");
  const [first, second] = call.child("arguments")?.children ?? [];
  if (callee?.text === "super") return { kind: "super", site: reader.site(call) };
  if (callee?.text === "getattr") return member(reader.expression(first), stringAt(second));
  return {
    kind: "result",
    callee: reader.expression(callee),
    firstArgument: reader.expression(first),
  };
}

function subscriptOf(node: CodeNode, reader: UsageReader): Expression {
  const [object, index] = [node.child("value"), node.child("subscript")];
  const key = stringAt(index);
  if (object?.text === "sys.modules" && key) return reader.module(node, key);
  return index?.type === "slice" ? typed("list") : element(reader.expression(object));
}

export function pythonExpression(node: CodeNode, reader: UsageReader): Expression {
  switch (node.type) {
    case "identifier":
      return reader.name(node, node.text.normalize("NFKC"));
    case "attribute":
      return member(reader.expression(node.child("object")), node.child("attribute")?.text);
    case "call":
      return resultOf(node, reader);
    case "subscript":
      return subscriptOf(node, reader);
    case "parenthesized_expression":
    case "await":
      return reader.expression(node.children[0]);
    case "assignment":
      return reader.expression(node.child("right"));
    case "binary_operator": {
      // As in `[0] * n` and `smaller + [pivot]`.
      const isList = node.children.some(({ type }) => LITERAL_TYPES[type] === "list");
      return isList ? typed("list") : UNKNOWN;
    }
    case "string":
      return stringOf("str", stringAt(node));
    case "lambda":
      return reader.definitionAt(node);
    case "none":
      return NOTHING;
    default:
      return typed(LITERAL_TYPES[node.type]);
  }
}
