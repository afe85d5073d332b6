import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { isFile } from "../../common/files.ts";
import { bareCode } from "../../programs/companions/search.ts";
import { endingOf, stemOf } from "../../programs/names.ts";
import { existingPaths } from "../../sandbox/system-paths.ts";
import { type BuildJob, type Language, MissingToolchain, type Toolchain } from "../language.ts";
import { SpeedUp } from "../speed-up.ts";
import { asArgument, askTool, requireCommand } from "../tools.ts";
import { writeSource } from "../write-source.ts";
import { archiveOption, javaArchives } from "./java-archives.ts";
import { findMainClass, MAIN_METHOD, requiredFileName } from "./java-classes.ts";

const REMEDY = "Install a JDK (on Debian or Ubuntu: apt install default-jdk)";
const CLASSES = "program.classes";
const YOUNG_MIB = 24;

const JVM_OPTIONS = [
  "-XX:+UseSerialGC",
  "-XX:-UsePerfData",
  "-Xshare:auto",
  // Compiler threads, and so memory, would otherwise grow with the machine.
  "-XX:ActiveProcessorCount=2",
  // The JVM's own warnings go to standard output by default, where they would be a false WA.
  "-Xlog:disable",
  "-XX:+DisplayVMOutputToStderr",
  "-Dfile.encoding=UTF-8",
  "-Dstdout.encoding=UTF-8",
  "-Duser.language=en",
  "-Duser.country=US",
];

const RUN_OPTIONS = [
  // Running out of memory in a second thread, or inside a catch-all, would otherwise end with status 0.
  "-XX:+ExitOnOutOfMemoryError",
  // With reserved pages, a stack overflow takes twice the stack's size again, and would pass for MLE.
  "-XX:StackReservedPages=0",
  "-DONLINE_JUDGE=true",
  "-Djava.io.tmpdir=.",
];

const JAVAC_OPTIONS = [
  ...[...JVM_OPTIONS, "-XX:TieredStopAtLevel=1", "-Xmx1g", "-Xss64m"].map(
    (option) => `-J${option}`,
  ),
  ...["-encoding", "UTF-8", "-proc:none"],
  // Without inline concatenation, a program's first "+" on strings costs it tens of milliseconds.
  "-XDstringConcat=inline",
];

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

async function build(
  home: string,
  archives: SpeedUp,
  { source, folder, flags, compile }: BuildJob,
): Promise<string> {
  // Editors add a module-info.java, which has no use on the class path and forbids classes without a package.
  const files = source.files.filter(
    ({ name }) =>
      endingOf(name) === ".java" && (name === source.entry || stemOf(name) !== "module-info"),
  );
  // Each in a folder of its own, under the name that javac demands for its public class.
  const renamed = files.map((file, index) => ({
    ...file,
    name: `${index + 1}/${requiredFileName(file)}`,
  }));
  writeSource(folder, renamed);
  const archive = archives.ifReady();
  const options = [
    ...JAVAC_OPTIONS,
    ...(archive ? [`-J${archiveOption(archive, "javac")}`] : []),
    ...flags,
  ];
  await compile({
    argv: [
      join(home, "bin/javac"),
      ...options,
      "-d",
      CLASSES,
      ...renamed.map(({ name }) => asArgument(name)),
    ],
    access: archive ? [archive] : [],
  });
  return findMainClass(
    join(folder, CLASSES),
    files.find(({ name }) => name === source.entry),
  );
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
  return {
    version: `Java ${release.match(/^JAVA_VERSION="(.*)"/m)?.[1] ?? release}`,
    access,
    build: (job) => build(home, archives, job),
    start({ folder, entry }, memoryLimitKiB) {
      const limitMiB = Math.ceil(memoryLimitKiB / 1024);
      // The old generation alone is as large as the limit, so that one array can fill it.
      const heap = [
        `-Xms${limitMiB + YOUNG_MIB}m`,
        `-Xmx${limitMiB + YOUNG_MIB}m`,
        `-Xmn${YOUNG_MIB}m`,
      ];
      const options = [...JVM_OPTIONS, ...heap, `-Xss${Math.min(limitMiB, 1024)}m`, ...RUN_OPTIONS];
      const archive = archives.ifReady();
      if (archive) options.push(archiveOption(archive, "java"));
      return {
        argv: [join(home, "bin/java"), ...options, "-cp", join(folder, CLASSES), entry],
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
  entryPattern: MAIN_METHOD,
  outOfMemory: /java\.lang\.OutOfMemoryError(?!: unable to create)/,
  exception: /^(?:Exception in thread ".*?" |Error: (?=Main method))(.*)/gm,
  threadCrash: /^Exception in thread "/m,
  driver: { fits: ({ files }) => !files.some(({ text }) => MAIN_METHOD.test(bareCode(text))) },
  locate,
};
