import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { isFile, isFolder } from "../../../common/files.ts";
import { MissingToolchain } from "../../language.ts";

export interface GoogleTest {
  /** As "GoogleTest 1.12.1". */
  version: string;
  includeFolder: string;
  /** The path of libgtest, and of libgmock if that is installed. */
  gtest: string;
  gmock: string | undefined;
}

export const remedyWith = (debianPackage: string): string =>
  `Install it (on Debian or Ubuntu: apt install ${debianPackage}), or set GTEST_ROOT to where ` +
  "it was installed, and grade again.";

function libraryFoldersOf(prefix: string): string[] {
  const lib = join(prefix, "lib");
  const multiarch = isFolder(lib) ? readdirSync(lib).filter((name) => /-linux-/.test(name)) : [];
  return [...multiarch.map((name) => join(lib, name)), lib, join(prefix, "lib64")];
}

const libraryIn = (folder: string, name: string): string | undefined =>
  [".a", ".so"].map((ending) => join(folder, `lib${name}${ending}`)).find(isFile);

function versionIn(libraryFolder: string): string {
  const settings = join(libraryFolder, "pkgconfig/gtest.pc");
  const text = isFile(settings) ? readFileSync(settings, "utf8") : "";
  return `GoogleTest ${text.match(/^Version: (.+)/m)?.[1] ?? ""}`.trim();
}

/** Where CMake would look, beside the compiler, or in the system. Throws MissingToolchain. */
export function findGoogleTest(compiler: string): GoogleTest {
  const { GTEST_ROOT = "", CMAKE_PREFIX_PATH = "" } = process.env;
  const prefixes = [GTEST_ROOT, ...CMAKE_PREFIX_PATH.split(delimiter)]
    .concat("/usr/local", dirname(dirname(realpathSync(compiler))), "/usr")
    .filter((prefix) => prefix !== "" && isFile(join(prefix, "include/gtest/gtest.h")))
    .map((prefix) => realpathSync(prefix));
  for (const prefix of prefixes) {
    for (const folder of libraryFoldersOf(prefix)) {
      const gtest = libraryIn(folder, "gtest");
      if (!gtest) continue;
      const includeFolder = join(prefix, "include");
      const hasGmock = isFile(join(includeFolder, "gmock/gmock.h"));
      const gmock = hasGmock ? libraryIn(folder, "gmock") : undefined;
      return { version: versionIn(folder), includeFolder, gtest, gmock };
    }
  }
  throw new MissingToolchain(`GoogleTest is not installed. ${remedyWith("libgtest-dev")}`);
}
