// Reads the calls and values that are written once for every language. They are no one language's
// source, so no grammar of ours fits them.
import type { Expression } from "./step.ts";
import {
  Ambiguous,
  CONSTANTS,
  NotPortable,
  NUMBER,
  numberOf,
  STRING,
  stringOf,
} from "./text-literals.ts";
import { isTagged, type Value } from "./value.ts";

const NAME = /[\p{L}_$][\p{L}\p{N}_$]*/uy;
const SPACE = /\s*/y;
const NEW = /new\s+(?=\p{L})/uy;
const FLOAT_BY_NAME = /float\(\s*(["'])[+-]?(inf|infinity|nan)\1\s*\)/iy;
const EMPTY_SET = /set\(\s*\)/y;
/** Text without quotes, as YAML allows it in a list or a map. */
const BARE_WORDS = /\p{L}[\p{L}\p{N}_-]*( +[\p{L}\p{N}_-]+)*(?=\s*[,:\]})])/uy;

const DEEPEST_NESTING = 100;
const QUOTED_LENGTH = 20;

const literal = (value: Value): Expression => ({ kind: "literal", value });

function literalIn(expression: Expression): Value {
  if (expression.kind === "literal") return expression.value;
  throw new NotPortable("only plain values can stand there");
}

class Parser {
  readonly #text: string;
  /** In an expected value nothing has a name, so words are text. */
  readonly #wordsAreText: boolean;
  #position = 0;
  #depth = 0;

  constructor(text: string, wordsAreText: boolean) {
    this.#text = text;
    this.#wordsAreText = wordsAreText;
  }

  whole(): Expression {
    const expression = this.#expression();
    this.#takes(";");
    this.#take(SPACE);
    if (this.#position < this.#text.length) this.#fail();
    return expression;
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#position;
    const found = pattern.exec(this.#text)?.[0];
    this.#position += found?.length ?? 0;
    return found;
  }

  #takes(sign: string): boolean {
    this.#take(SPACE);
    if (!this.#text.startsWith(sign, this.#position)) return false;
    this.#position += sign.length;
    return true;
  }

  #fail(): never {
    const rest = this.#text.slice(this.#position, this.#position + QUOTED_LENGTH);
    throw new NotPortable(rest ? `it cannot be read from ${rest}` : "it ends too soon");
  }

  /** Items up to `closer`, with commas between them and perhaps after the last. */
  #items<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.#takes(closer)) {
      items.push(item());
      if (this.#takes(closer)) break;
      if (!this.#takes(",")) this.#fail();
    }
    return items;
  }

  #expressions(closer: string): Expression[] {
    return this.#items(closer, () => this.#expression());
  }

  #expression(): Expression {
    if (++this.#depth > DEEPEST_NESTING) {
      throw new Ambiguous(`it is nested over ${DEEPEST_NESTING} deep`);
    }
    let target = this.#primary();
    while (this.#takes(".")) {
      if (target.kind === "literal") throw new NotPortable("a plain value has no methods");
      const name = this.#take(NAME) ?? this.#fail();
      target = this.#takes("(")
        ? { kind: "call", target, name, args: this.#expressions(")") }
        : { kind: "field", target, name };
    }
    this.#depth--;
    return target;
  }

  #primary(): Expression {
    if (this.#takes("[")) return this.#list();
    if (this.#takes("(")) return this.#tuple();
    if (this.#takes("{")) return literal(this.#mapOrSet());
    if (this.#takes("-")) return literal(this.#negative());
    this.#takes("+");
    const number = this.#take(NUMBER);
    if (number) return literal(numberOf(number, false));
    const quoted = this.#take(STRING);
    return quoted ? literal(stringOf(quoted)) : this.#named();
  }

  #negative(): Value {
    const number = this.#take(NUMBER);
    if (number) return numberOf(number, true);
    const value = literalIn(this.#named());
    return isTagged(value, "float") && value.float === "inf" ? { float: "-inf" } : this.#fail();
  }

  #named(): Expression {
    const special = this.#take(FLOAT_BY_NAME)?.toLowerCase();
    if (special?.includes("nan")) return literal({ float: "nan" });
    if (special) return literal({ float: special.includes("-") ? "-inf" : "inf" });
    if (this.#take(EMPTY_SET)) return literal({ set: [] });
    this.#take(NEW);
    const words = this.#wordsAreText ? this.#take(BARE_WORDS) : undefined;
    const name = words ?? this.#take(NAME) ?? this.#fail();
    if (this.#takes("(")) return { kind: "call", name, args: this.#expressions(")") };
    const constant = CONSTANTS.get(name.toLowerCase());
    if (constant !== undefined) return literal(constant);
    return words ? literal(words) : { kind: "name", name };
  }

  #list(): Expression {
    const items = this.#expressions("]");
    const isLiteral = items.every(({ kind }) => kind === "literal");
    return isLiteral ? literal(items.map(literalIn)) : { kind: "list", items };
  }

  #tuple(): Expression {
    if (this.#takes(")")) return literal({ tuple: [] });
    const first = this.#expression();
    if (this.#takes(")")) return first;
    if (!this.#takes(",")) this.#fail();
    return literal({ tuple: [first, ...this.#expressions(")")].map(literalIn) });
  }

  #mapOrSet(): Value {
    const entries = this.#items("}", () => {
      const key = this.#expression();
      if (!this.#takes(":")) return [literalIn(key)];
      return [key.kind === "name" ? key.name : literalIn(key), literalIn(this.#expression())];
    });
    // As in Python, the last of two equal keys counts.
    const distinct = [
      ...new Map(entries.map((entry) => [JSON.stringify(entry[0]), entry])).values(),
    ];
    if (entries.every(({ length }) => length === 2)) return { map: distinct as [Value, Value][] };
    if (entries.every(({ length }) => length === 1)) return { set: distinct.flat() as Value[] };
    throw new Ambiguous("some keys of a map have no value");
  }
}

/** Throws NotPortable or Ambiguous. */
export const parseExpression = (text: string): Expression => new Parser(text, false).whole();

/** Throws NotPortable or Ambiguous. */
export const parseValue = (text: string): Value => literalIn(new Parser(text, true).whole());
