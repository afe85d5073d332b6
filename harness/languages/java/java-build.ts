import { basename, join } from "node:path";
import { endingOf, stemOf } from "../../programs/names.ts";
import { type BuildJob, CompileError, type Source, type SourceFile } from "../language.ts";
import type { SpeedUp } from "../speed-up.ts";
import { asArgument } from "../tools.ts";
import { writeSource } from "../write-source.ts";
import { findMainClass, requiredFileName } from "./java-classes.ts";
import { compactMainAdvice, FIRST_JAVA_WITH_COMPACT_MAIN, withSymbolNamed } from "./java-hints.ts";
import { JAVAC_OPTIONS } from "./java-options.ts";
import { archiveOption } from "./javac-archive.ts";
import { missingMethodsIn, withStandIns } from "./missing-methods.ts";

export interface Jdk {
  home: string;
  /** Such as "17.0.15". */
  version: string;
  archive: SpeedUp;
  access: string[];
}

export const CLASS_FOLDER = "program.classes";

/** Editors add a module-info.java, which forbids classes without a package and has no use here. */
const compiledFiles = ({ files, entry }: Source): SourceFile[] =>
  files.filter(
    ({ name }) => endingOf(name) === ".java" && (name === entry || stemOf(name) !== "module-info"),
  );

/** Writes each in a folder of its own, where it can have the name that javac demands. */
export function writeForJavac(job: BuildJob, files: SourceFile[], prefix = ""): string[] {
  const renamed = files.map((file, index) => ({
    name: `${prefix}${index + 1}/${requiredFileName(file)}`,
    text: file.text,
  }));
  writeSource(job.folder, renamed);
  return renamed.map(({ name }) => asArgument(name));
}

export function runJavacWith(jdk: Jdk, job: BuildJob, args: string[]): Promise<string> {
  const archive = jdk.archive.ifReady();
  return job.compile({
    argv: [
      join(jdk.home, "bin/javac"),
      ...JAVAC_OPTIONS,
      ...(archive ? [archiveOption(archive)] : []),
      ...args,
    ],
    access: archive ? [archive] : [],
  });
}

const runJavac = (jdk: Jdk, job: BuildJob, files: SourceFile[]): Promise<string> =>
  runJavacWith(jdk, job, [...job.flags, "-d", CLASS_FOLDER, ...writeForJavac(job, files)]);

/** The files with stand-ins for the methods that the driver missed, if it missed any. */
function withDriverMended(source: Source, javacOutput: string): SourceFile[] | undefined {
  const missing = missingMethodsIn(javacOutput);
  const files = compiledFiles(source);
  const mended = files.map((file, index) => {
    if (!source.driver?.files.includes(file.name)) return file;
    const inFile = missing.filter((method) => basename(method.file) === requiredFileName(file));
    return inFile.length > 0 ? withStandIns(file, inFile, `CasejudgeMissing${index}`) : file;
  });
  return mended.some((file, index) => file !== files[index]) ? mended : undefined;
}

/** Gives the name of the class to start. */
export async function buildJavaProgram(jdk: Jdk, job: BuildJob): Promise<string> {
  const files = compiledFiles(job.source);
  const entry = files.find(({ name }) => name === job.source.entry);
  try {
    await runJavac(jdk, job, files);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const isOlderJava = Number.parseInt(jdk.version, 10) < FIRST_JAVA_WITH_COMPACT_MAIN;
    const advice = isOlderJava && compactMainAdvice(job.source);
    const refusal = advice ? new CompileError(advice, error.output) : withSymbolNamed(error);
    const mended = withDriverMended(job.source, error.output);
    if (!mended) throw refusal;
    await runJavac(jdk, job, mended).catch((again) => {
      throw again instanceof CompileError ? refusal : again;
    });
  }
  return findMainClass(join(job.folder, CLASS_FOLDER), entry);
}
