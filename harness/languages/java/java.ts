import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { isFile } from "../../common/files.ts";
import { existingPaths } from "../../sandbox/system-paths.ts";
import { type Language, MissingToolchain, type Toolchain } from "../language.ts";
import { SpeedUp } from "../speed-up.ts";
import { askTool, requireCommand } from "../tools.ts";
import { buildJavaProgram, CLASS_FOLDER, type Jdk } from "./java-build.ts";
import { javaDriver } from "./java-driver.ts";
import { explainJavaFailure } from "./java-hints.ts";
import { runOptions } from "./java-options.ts";
import { javacArchive } from "./javac-archive.ts";

const REMEDY = "Install a JDK (on Debian or Ubuntu: apt install default-jdk)";

async function findHome(): Promise<string> {
  const javac = requireCommand(["javac"], REMEDY);
  const linkedHome = dirname(dirname(realpathSync(javac)));
  if (isFile(join(linkedHome, "release"))) return linkedHome;
  // A version manager's script, or the system's stand-in.
  const settings = await askTool(javac, ["-J-XshowSettings:properties", "-version"], REMEDY);
  const home = settings.match(/java\.home = (.*)/)?.[1];
  if (!home || !isFile(join(home, "release")))
    throw new MissingToolchain(`${javac} is not part of a JDK. ${REMEDY}.`);
  return home;
}

/** Throws MissingToolchain. */
export async function locateJdk(): Promise<Jdk> {
  const home = await findHome();
  const release = readFileSync(join(home, "release"), "utf8");
  // Distributions keep the JDK's settings under /etc, behind links.
  const settings = readdirSync("/etc").filter((name) => /^java|^crypto-policies$/.test(name));
  const access = existingPaths([
    home,
    join(home, "lib/tzdb.dat"),
    ...settings.map((name) => `/etc/${name}`),
  ]);
  const archive = new SpeedUp(javacArchive(home));
  const version = release.match(/^JAVA_VERSION="(.*)"/m)?.[1] ?? release;
  return { home, version, archive, access };
}

/** All of the command but the class path and the class. */
export const javaCommand = ({ home }: Jdk, flags: string[], memoryLimitKiB: number): string[] => [
  join(home, "bin/java"),
  ...runOptions(memoryLimitKiB),
  // Classes that were compiled with it do not load without it.
  ...flags.filter((flag) => flag === "--enable-preview"),
];

async function locate(): Promise<Toolchain> {
  const jdk = await locateJdk();
  return {
    version: `Java ${jdk.version}`,
    access: jdk.access,
    build: (job) => buildJavaProgram(jdk, job),
    start: ({ folder, entry, flags }, memoryLimitKiB) => ({
      argv: [...javaCommand(jdk, flags, memoryLimitKiB), "-cp", join(folder, CLASS_FOLDER), entry],
    }),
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
