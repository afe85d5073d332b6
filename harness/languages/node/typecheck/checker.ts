import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { MissingToolchain } from "../../language.ts";

/** TypeScript's compiler and Node's types, as they were installed with casejudge. */
export interface TypeChecker {
  /** A program of its own, which can be confined. */
  path: string;
  /** The folder that holds the package of Node's types. */
  typeRoot: string;
  version: string;
  access: string[];
}

/** Throws MissingToolchain. */
export function findTypeChecker(): TypeChecker {
  const platformPackage = `@typescript/typescript-${process.platform}-${process.arch}`;
  try {
    const require = createRequire(import.meta.url);
    const manifestOf = (name: string, from: string = import.meta.url): string =>
      createRequire(from).resolve(`${name}/package.json`);
    const compiler = manifestOf(platformPackage, manifestOf("typescript"));
    const types = manifestOf("@types/node");
    const manifests = [compiler, types, manifestOf("undici-types", types)];
    return {
      path: join(dirname(compiler), "lib/tsc"),
      typeRoot: dirname(dirname(types)),
      version: manifests.map((manifest) => require(manifest).version).join(" "),
      access: manifests.map((manifest) => dirname(manifest)),
    };
  } catch {
    throw new MissingToolchain(
      `${platformPackage} is not installed. Install casejudge again, without --omit=optional.`,
    );
  }
}
