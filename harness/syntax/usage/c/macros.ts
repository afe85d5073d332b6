import { isSpace, type Token } from "./tokens.ts";

export interface Macro {
  name: string;
  /** Left out for a macro with no brackets. */
  parameters?: string[];
  /** Its last parameter takes all further arguments. */
  isVariadic?: boolean;
  body: Token[];
}

/** What is left for one file. Macros can give more than any memory holds. */
export interface Budget {
  tokens: number;
}

/** From the tokens after `#define`. */
export function macroOf(tokens: Token[]): Macro {
  const [name, ...rest] = tokens.slice(tokens.findIndex((token) => !isSpace(token)));
  if (rest[0]?.text !== "(") return { name: name?.text ?? "", body: rest };
  const close = rest.findIndex(({ text }) => text === ")");
  const list = rest.slice(1, close).reduce((joined, { text }) => joined + text.trim(), "");
  const parameters = list.split(",").map((one) => (one === "..." ? "__VA_ARGS__" : one));
  return {
    name: name?.text ?? "",
    parameters: parameters.map((parameter) => parameter.replace("...", "")),
    isVariadic: list.endsWith("..."),
    body: rest.slice(close + 1),
  };
}

/** Takes a call's arguments from the end of `pending`, unless no bracket follows. */
function takeArguments(pending: Token[], macro: Macro): Token[][] | undefined {
  const open = pending.findLastIndex((token) => !isSpace(token));
  if (pending[open]?.text !== "(") return undefined;
  pending.length = open;
  const args: Token[][] = [[]];
  let depth = 0;
  for (let token = pending.pop(); token; token = pending.pop()) {
    if (token.text === "(") depth++;
    if (token.text === ")" && depth-- === 0) break;
    const takesRest = macro.isVariadic && args.length === macro.parameters?.length;
    if (token.text === "," && depth === 0 && !takesRest) args.push([]);
    else args.at(-1)?.push(token);
  }
  return args;
}

function dropTrailingSpace(tokens: Token[]): void {
  tokens.length = tokens.findLastIndex((token) => !isSpace(token)) + 1;
}

/** Carries out `##`, which also takes away a comma before no arguments. */
function paste(output: Token[], following: Token[], budget: Budget): Token[] {
  const [first, ...rest] = following.slice(following.findIndex((token) => !isSpace(token)));
  const last = output.pop();
  const isEmpty = !first || isSpace(first);
  if (!last || (last.text === "," && isEmpty)) return following;
  const text = last.text + (isEmpty ? "" : first.text);
  budget.tokens -= text.length;
  return [{ ...last, text }, ...rest];
}

function substitute(macro: Macro, args: Token[][], call: Token, budget: Budget): Token[] {
  const made = { line: call.line, madeBy: [...(call.madeBy ?? []), macro.name] };
  const output: Token[] = [];
  let operator: string | undefined;
  for (const token of macro.body) {
    if (budget.tokens < 0) break;
    if (token.text === "#" || token.text === "##") {
      operator = token.text;
      if (operator === "##") dropTrailingSpace(output);
    } else if (!operator || !isSpace(token)) {
      const index = macro.parameters?.indexOf(token.text) ?? -1;
      let tokens = index < 0 ? [{ ...made, text: token.text }] : (args[index] ?? []);
      if (operator === "#") tokens = [{ ...made, text: '""' }];
      if (operator === "##") {
        dropTrailingSpace(output);
        tokens = paste(output, tokens, budget);
      }
      for (const next of tokens) output.push(next);
      budget.tokens -= tokens.length;
      operator = undefined;
    }
  }
  budget.tokens -= made.madeBy.length;
  const space = { text: " ", line: call.line };
  return [space, ...output, space];
}

/** What a macro gives lies on the line that used it. Stops early if the budget runs out. */
export function expandMacros(tokens: Token[], macros: Map<string, Macro>, budget: Budget): Token[] {
  const pending = tokens.toReversed();
  const output: Token[] = [];
  for (let token = pending.pop(); token && budget.tokens >= 0; token = pending.pop()) {
    const macro = token.madeBy?.includes(token.text) ? undefined : macros.get(token.text);
    const args = macro?.parameters ? takeArguments(pending, macro) : [];
    if (!macro || !args) output.push(token);
    else for (const made of substitute(macro, args, token, budget).reverse()) pending.push(made);
  }
  return output;
}
