import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { isFile } from "../../common/files.ts";
import { existingPaths } from "../../sandbox/system-paths.ts";
import { type Language, MissingToolchain, type Toolchain } from "../language.ts";
import { SpeedUp } from "../speed-up.ts";
import { askTool, requireCommand } from "../tools.ts";
import { archiveOption, javaArchives } from "./java-archives.ts";
import { buildJavaProgram, CLASS_FOLDER } from "./java-build.ts";
import { javaDriver } from "./java-driver.ts";
import { explainJavaFailure } from "./java-hints.ts";
import { JAVAC_OPTIONS, JVM_OPTIONS, runOptions } from "./java-options.ts";

const REMEDY = "Install a JDK (on Debian or Ubuntu: apt install default-jdk)";

async function findHome(): Promise<string> {
  const javac = requireCommand(["javac"], REMEDY);
  const beside = dirname(dirname(realpathSync(javac)));
  if (isFile(join(beside, "release"))) return beside;
  // A version manager's script, or the system's stand-in.
  const settings = await askTool(javac, ["-J-XshowSettings:properties", "-version"], REMEDY);
  const home = settings.match(/java\.home = (.*)/)?.[1];
  if (!home || !isFile(join(home, "release")))
    throw new MissingToolchain(`${javac} is not part of a JDK. ${REMEDY}.`);
  return home;
}

async function locate(): Promise<Toolchain> {
  const home = await findHome();
  const release = readFileSync(join(home, "release"), "utf8");
  // Distributions keep the JDK's settings under /etc, behind links.
  const settings = readdirSync("/etc").filter((name) => /^java|^crypto-policies$/.test(name));
  const access = existingPaths([
    home,
    join(home, "lib/tzdb.dat"),
    ...settings.map((name) => `/etc/${name}`),
  ]);
  const archives = new SpeedUp(javaArchives(home, JVM_OPTIONS, JAVAC_OPTIONS));
  const version = release.match(/^JAVA_VERSION="(.*)"/m)?.[1] ?? release;
  return {
    version: `Java ${version}`,
    access,
    build: (job) => buildJavaProgram({ home, version, archives }, job),
    start({ folder, entry }, memoryLimitKiB) {
      const options = runOptions(memoryLimitKiB);
      const archive = archives.ifReady();
      if (archive) options.push(archiveOption(archive, "java"));
      return {
        argv: [join(home, "bin/java"), ...options, "-cp", join(folder, CLASS_FOLDER), entry],
        access: archive ? [...access, archive] : access,
      };
    },
  };
}

export const java: Language = {
  id: "java",
  name: "Java",
  endings: [".java"],
  memoryAllowanceKiB: 96 * 1024,
  soundProgram: "class Main { public static void main(String[] args) {} }\n",
  outOfMemory: /java\.lang\.OutOfMemoryError(?!: unable to create)/,
  exception: /^(?:Exception in thread ".*?" |Error: (?=Main method))(.*)/gm,
  threadCrash: /^Exception in thread "/m,
  driver: javaDriver,
  explain: explainJavaFailure,
  locate,
};
