import type { SourceFile } from "../language.ts";
import type { Recipe } from "../speed-up.ts";
import { identify } from "../tools.ts";
import { writeSource } from "../write-source.ts";
import { cSyntaxOf } from "./c-syntax.ts";

const HEADER = "bits/stdc++.h";

/** A folder for the include path, in which GCC finds bits/stdc++.h precompiled. */
export const precompiledHeader = (compiler: string, options: string[]): Recipe => ({
  name: "header",
  identity: [compiler, identify(compiler), options],
  worthMakingAfter: 3,
  async make(folder, run) {
    writeSource(folder, [
      // The compiler reads this when it cannot use the precompiled form, as for a second #include.
      { name: HEADER, text: `#pragma GCC system_header\n#include_next <${HEADER}>\n` },
      { name: "all.h", text: `#include <${HEADER}>\n` },
    ]);
    const compileOptions = options.filter((option) => !/^-(l|L|Wl,)/.test(option));
    await run(compiler, ["-x", "c++-header", "all.h", ...compileOptions, "-o", `${HEADER}.gch`]);
  },
});

/** A macro defined before the #include can change the header's meaning, so it must come first. */
export function suitsPrecompiledHeader(files: SourceFile[]): boolean {
  const users = files.filter(({ text }) => text.includes(HEADER));
  return users.length > 0 && users.every((file) => cSyntaxOf(file).openingInclude === HEADER);
}
