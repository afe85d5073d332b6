import type { Place } from "../../record/causes.ts";

export interface Warning {
  /** Left out for a place in a system header. */
  place?: Place | undefined;
  message: string;
  /** GCC and Clang word a warning differently, but both end it with its option's name. */
  option: string;
  /** Only GCC names it. */
  inFunction?: string | undefined;
  hasNote?: boolean;
}

const FUNCTION_HEADING = /: In (?:\w+ )*function ['‘](.+)['’]:$/;
const WARNING = /^(.+?):(\d+):\d+: warning: (.*) \[(-W[\w-]+)=?\]$/;
const NOTE = /^.+?:\d+:\d+: note: /;
/** A name in angle brackets is one of the compiler's own. */
const QUOTED_NAME = /['‘]([^'’<]+)['’]/;

export function warningsIn(compilerOutput: string): Warning[] {
  const warnings: Warning[] = [];
  let inFunction: string | undefined;
  for (const text of compilerOutput.split("\n")) {
    const last = warnings.at(-1);
    if (last && NOTE.test(text)) last.hasNote = true;
    inFunction = text.match(FUNCTION_HEADING)?.[1] ?? inFunction;
    const [, file, line, message = "", option = ""] = text.match(WARNING) ?? [];
    if (!file) continue;
    const place = file.startsWith("/") ? undefined : { file, line: Number(line) };
    warnings.push({ place, message, option, inFunction });
  }
  return warnings;
}

export const unsetVariablesIn = (compilerOutput: string): (Warning & { name: string })[] =>
  warningsIn(compilerOutput)
    .filter(({ option }) => option.endsWith("uninitialized"))
    .flatMap((warning) => {
      const name = warning.message.match(QUOTED_NAME)?.[1];
      return name ? { ...warning, name } : [];
    });
