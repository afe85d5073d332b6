import { withoutComments } from "../../programs/companions/search.ts";
import type { SourceFile } from "../language.ts";
import type { Recipe } from "../speed-up.ts";
import { identify } from "../tools.ts";
import { writeSource } from "../write-source.ts";

const HEADER = "bits/stdc++.h";
const INCLUDED_FIRST = /^\s*#[ \t]*include[ \t]*[<"]bits\/stdc\+\+\.h[>"]/;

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

/** Only where its #include comes before all else does a program mean exactly what it would mean without it. */
export function suitsPrecompiledHeader(files: SourceFile[]): boolean {
  const users = files.filter(({ text }) => text.includes(HEADER));
  return users.length > 0 && users.every(({ text }) => INCLUDED_FIRST.test(withoutComments(text)));
}
