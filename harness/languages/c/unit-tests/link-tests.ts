import { listed } from "../../../common/words.ts";
import { CompileError, type SourceFile } from "../../language.ts";
import { cSyntaxOf, type Declaration } from "../c-syntax.ts";
import { RAW_SYMBOLS_OPTION, undefinedSymbolsIn } from "../missing-functions.ts";

/** Links with more options, and a file of C if one is given. Throws CompileError. */
export type Link = (options: string[], standIns?: string) => Promise<unknown>;

const plainName = (symbol: string): string => symbol.replace(/\[abi:\w+\]/g, "");

async function symbolsMissedBy(link: Link, options: string[]): Promise<string[]> {
  try {
    await link(options);
    return [];
  } catch (error) {
    const symbols = error instanceof CompileError ? undefinedSymbolsIn(error.output) : [];
    if (symbols.length === 0) throw error;
    return symbols;
  }
}

const describeMissing = (symbols: string[]): string =>
  `The submission does not define ${listed([...new Set(symbols.map(plainName))])}.`;

const standIn = (raw: string, cause: string, index: number): string => `
void casejudge_missing_${index}(void) __asm__(${JSON.stringify(raw)});
void casejudge_missing_${index}(void) { casejudge_missing(${JSON.stringify(cause)}); }
`;

/**
 * Links the program. A function that is missing gets a stand-in, and one that the tests declare as
 * C++ is led to the function in C of that name. Gives a sentence for each stand-in.
 */
export async function linkMending(
  link: Link,
  { all, inC }: { all: SourceFile[]; inC: SourceFile[] },
): Promise<string[]> {
  const symbols = await symbolsMissedBy(link, []);
  if (symbols.length === 0) return [];
  const rawSymbols = await symbolsMissedBy(link, [RAW_SYMBOLS_OPTION]);
  const functionsIn = (files: SourceFile[]): Declaration[] =>
    files.flatMap((file) => cSyntaxOf(file).declarations).filter(({ isFunction }) => isFunction);
  const definedInC = functionsIn(inC)
    .filter(({ isDefinition, isStatic }) => isDefinition && !isStatic)
    .map(({ name }) => name);
  const declared = functionsIn(all).map(({ name }) => name);
  const isFunction = (symbol: string): boolean => symbol.includes("(") || declared.includes(symbol);
  // Nothing can stand in for a variable, or for the table of a class's virtual functions.
  if (!symbols.every(isFunction) || rawSymbols.length !== symbols.length) {
    throw new CompileError(describeMissing(symbols));
  }

  const options: string[] = [];
  const missing: string[] = [];
  let standIns = "void casejudge_missing(const char *);\n";
  for (const [raw, symbol] of new Map(rawSymbols.map((raw, at) => [raw, symbols[at] ?? raw]))) {
    const [name = ""] = plainName(symbol).split("(");
    if (name !== raw && definedInC.includes(name)) {
      // Without quotes, GNU ld reads a name such as `add` as a hexadecimal number.
      options.push(`-Wl,--defsym=${raw}="${name}"`);
      continue;
    }
    const cause = describeMissing([symbol]);
    standIns += standIn(raw, cause, missing.length);
    missing.push(cause);
  }
  await link(options, missing.length > 0 ? standIns : undefined);
  return missing;
}
