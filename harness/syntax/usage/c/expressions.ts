import { arithmeticOf } from "../arithmetic.ts";
import type { CodeNode } from "../code-node.ts";
import type { UsageReader } from "../reader.ts";
import { type Expression, element, member, NOTHING, nameOf, typed, UNKNOWN } from "../usage.ts";

const ITERATOR_MAKER = /^c?r?(begin|end)$/;
const TEMPLATES = ["template_function", "template_method", "template_type"];

/** `std.vector` for `std::vector<int>`, and `node` for `struct node`. */
export function typeNamedBy(type: CodeNode | undefined): string | undefined {
  if (!type || ["placeholder_type_specifier", "decltype"].includes(type.type)) return undefined;
  if (type.type === "sized_type_specifier") return type.child("type")?.text ?? "long";
  const written = type.type.endsWith("_specifier") ? type.child("name") : type;
  const parts = written?.text.replace(/<.*>|\btypename\b|\s/gs, "").split("::") ?? [];
  return parts[0] === "std" ? `std.${parts.at(-1)}` : parts.at(-1);
}

/** Of a name such as `::std::vector<int>::swap`, from the outside in. */
export function partsOfName(name: CodeNode | undefined): CodeNode[] {
  const parts: CodeNode[] = [];
  let node = name;
  for (; node?.type === "qualified_identifier"; node = node.child("name")) {
    parts.push(...node.childrenIn("scope"));
  }
  if (node) parts.push(node.type === "dependent_name" ? (node.children[0] ?? node) : node);
  return parts.map((part) => (TEMPLATES.includes(part.type) ? (part.child("name") ?? part) : part));
}

function qualifiedNameOf(node: CodeNode, reader: UsageReader): Expression {
  const [first = node, ...rest] = partsOfName(node);
  // `::sort` passes over a method or a variable of that name.
  const scope = node.text.startsWith("::") ? reader.file.scope : reader.scopeOf(node);
  const name = first.text.replace(/^__builtin_/, "");
  const root: Expression = { kind: "name", name, site: { ...reader.site(node), scope } };
  return rest.reduce<Expression>((owner, part) => member(owner, part.text), root);
}

function fieldOf(node: CodeNode, reader: UsageReader): Expression {
  const written = node.child("argument");
  const object = reader.expression(written);
  const isPointer = node.tokens.includes("->") && written?.type !== "this";
  return member(
    isPointer ? element(object) : object,
    partsOfName(node.child("field")).at(-1)?.text,
  );
}

function resultOf(call: CodeNode, reader: UsageReader): Expression {
  const callee = reader.expression(call.child("function"));
  const name = nameOf(callee) ?? "";
  if (ITERATOR_MAKER.test(name)) return typed("iterator");
  if (name === "to_string") return typed("string");
  return callee.kind === "member" && name === "data" ? typed("[]") : { kind: "result", callee };
}

export function cExpression(node: CodeNode, reader: UsageReader): Expression {
  switch (node.type) {
    case "identifier":
    case "namespace_identifier":
    case "qualified_identifier":
    case "template_function":
      return qualifiedNameOf(node, reader);
    case "nested_namespace_specifier":
      return reader.module(node, node.text.replace(/\s/g, "").replaceAll("::", "."));
    case "field_expression":
      return fieldOf(node, reader);
    case "call_expression":
      return resultOf(node, reader);
    case "parenthesized_expression":
      return reader.expression(node.children[0]);
    case "pointer_expression":
      return node.tokens[0] === "&" ? typed("[]") : element(reader.expression(node.children[0]));
    case "subscript_expression":
      return element(reader.expression(node.child("argument")));
    case "binary_expression":
      return arithmeticOf(node, reader);
    case "new_expression":
      return typed(`${typeNamedBy(node.child("type"))}[]`);
    case "cast_expression": {
      const descriptor = node.child("type");
      return descriptor?.child("declarator")
        ? UNKNOWN
        : typed(typeNamedBy(descriptor?.child("type")));
    }
    case "number_literal":
      return typed(node.text.includes(".") ? "double" : "int");
    case "char_literal":
      return typed("char");
    case "string_literal":
      return typed("string");
    case "this":
      return { kind: "self", site: reader.site(node) };
    case "lambda_expression":
      return reader.definitionAt(node);
    case "null":
      return NOTHING;
    default:
      return UNKNOWN;
  }
}
