import { readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { execaSync } from "execa";
import { globSync } from "glob";

execaSync("tsc", ["-p", "tsconfig.types.json"], { preferLocal: true, stdio: "inherit" });

// The compiler declares every module. Only those that the entry points lead to are of use.
const needed = new Set(["dist/types/index.d.ts", "dist/types/vitest.d.ts"]);
for (const file of needed) {
  for (const [, path] of readFileSync(file, "utf8").matchAll(/"(\.[^"]*)\.ts"/g))
    needed.add(join(dirname(file), `${path}.d.ts`));
}
for (const file of globSync("dist/types/**/*.d.ts")) if (!needed.has(file)) rmSync(file);
