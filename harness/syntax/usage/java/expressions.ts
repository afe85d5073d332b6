import { arithmeticOf } from "../arithmetic.ts";
import type { CodeNode } from "../code-node.ts";
import type { UsageReader } from "../reader.ts";
import { type Expression, element, member, NOTHING, stringOf, typed } from "../usage.ts";

const LITERAL_TYPES: Record<string, string> = {
  decimal_integer_literal: "int",
  hex_integer_literal: "int",
  decimal_floating_point_literal: "double",
  character_literal: "char",
  true: "boolean",
  false: "boolean",
};

/** `List` for `List<String>`, and `int[]` for `int[]`. A class of the JDK keeps its package. */
export function typeNamedBy(type: CodeNode | undefined): string | undefined {
  const name = type?.text.replace(/<.*>|\s/gs, "");
  if (!name || name === "var") return undefined;
  return name.startsWith("java.") ? name : name.split(".").at(-1);
}

/** The method that a call or a method reference names. */
export function calleeOf(node: CodeNode, reader: UsageReader): Expression {
  if (node.type === "method_reference") {
    const owner = reader.expression(node.children[0]);
    return node.tokens.includes("new") ? owner : member(owner, node.children.at(-1)?.text);
  }
  const [object, name] = [node.child("object"), node.child("name") ?? node];
  // `Walker.super.step()` names a default method of an interface.
  const [base] = node.childrenOfType("super");
  const owner = base ?? object;
  return owner ? member(reader.expression(owner), name.text) : reader.name(name);
}

function resultOf(call: CodeNode, reader: UsageReader): Expression {
  const name = call.child("name")?.text;
  if (name === "toString" || call.text.startsWith("String.valueOf(")) return typed("String");
  return { kind: "result", callee: calleeOf(call, reader) };
}

export function javaExpression(node: CodeNode, reader: UsageReader): Expression {
  switch (node.type) {
    case "identifier":
    case "type_identifier":
      return reader.name(node);
    case "field_access":
    case "scoped_type_identifier":
      return member(reader.expression(node.children[0]), node.children.at(-1)?.text);
    case "generic_type":
    case "parenthesized_expression":
      return reader.expression(node.children[0]);
    case "method_invocation":
      return resultOf(node, reader);
    case "object_creation_expression":
    case "cast_expression":
      return typed(typeNamedBy(node.child("type")));
    case "array_creation_expression":
      return typed(`${typeNamedBy(node.child("type"))}[]`);
    case "array_access":
      return element(reader.expression(node.child("array")));
    case "binary_expression":
      return arithmeticOf(node, reader);
    case "this":
      return { kind: "self", site: reader.site(node) };
    case "super":
      return { kind: "super", site: reader.site(node) };
    case "lambda_expression":
      return reader.definitionAt(node);
    case "string_literal":
      return stringOf("String", node.text.slice(1, -1));
    case "null_literal":
      return NOTHING;
    default:
      return typed(LITERAL_TYPES[node.type]);
  }
}
