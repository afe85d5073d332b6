import type { Source, SourceFile } from "../language.ts";
import { declarationsLeftOpen } from "./c-driver.ts";

// A submission that lacks one of a driver's functions still earns the cases that do not call it.
// Each function that the linker misses gets a stand-in, which ends the run and says what it is.

/** As GNU's linkers and LLVM's word it. */
const UNDEFINED_SYMBOL = /undefined reference to [`'‘](.+)['’]$|undefined symbol: (.+)$/gm;

/** Has the linker print symbols as object files hold them. */
export const RAW_SYMBOLS_OPTION = "-Wl,--no-demangle";

export const undefinedSymbolsIn = (linkerOutput: string): string[] =>
  [...linkerOutput.matchAll(UNDEFINED_SYMBOL)].map((match) => match[1] ?? match[2] ?? "");

/** Whether the linker misses some, but not all, of the driver's functions, and nothing else. */
export function lacksOnlyDriverFunctions({ files, driver }: Source, symbols: string[]): boolean {
  const driverFiles = files.filter(({ name }) => driver?.files.includes(name));
  const needed = declarationsLeftOpen(driverFiles);
  const isNeededFunction = (symbol: string): boolean => {
    const plain = symbol.replace(/\[abi:\w+\]/g, "");
    return needed.some(
      ({ scopedName, isFunction }) =>
        isFunction && (plain === scopedName || plain.includes(`${scopedName}(`)),
    );
  };
  const suppliesAny = needed.some(({ scopedName }) => !driver?.missing.includes(scopedName));
  return suppliesAny && symbols.length > 0 && symbols.every(isNeededFunction);
}

/** `symbols` and `rawSymbols` are the same list, as people and as the linker spell it. */
export function standInsFor(symbols: string[], rawSymbols: string[]): SourceFile {
  const shownByRaw = new Map(rawSymbols.map((raw, index) => [raw, symbols[index] ?? raw]));
  const standIns = [...shownByRaw].map(([raw, shown], index) => {
    const message = JSON.stringify(`The submission does not define ${shown}.\n`);
    return `void casejudge_missing_${index}(void) __asm__(${JSON.stringify(raw)});
void casejudge_missing_${index}(void) { fputs(${message}, stderr); exit(1); }
`;
  });
  return {
    name: ".missing.c",
    text: `#include <stdio.h>\n#include <stdlib.h>\n${standIns.join("")}`,
  };
}
