import { posix } from "node:path";
import type { Command } from "../../../sandbox/runner.ts";
import { fillBuildFolder } from "../../build-folder.ts";
import type { DataFile, SourceFile } from "../../language.ts";
import { findTypeChecker } from "./checker.ts";

export interface TypecheckJob {
  /** Those to check. */
  files: SourceFile[];
  /** What they may import. */
  others: SourceFile[];
  dataFiles: DataFile[];
  starter: SourceFile[];
  hasOlderDecorators: boolean;
}

const SETTINGS_FILE = ".casejudge-tsconfig.json";
const TYPESCRIPT = /\.[cm]?ts$/i;
const IMPORTABLE = /\.([cm]?[jt]s|json)$/i;
const SILENCER = /@ts-(?=nocheck|ignore|expect-error)/gi;

/** Node 20's types lack it, but a program that uses it runs. */
const IMPORT_META_MAIN = {
  name: ".casejudge-import-meta.d.ts",
  text: "interface ImportMeta { main: boolean }\n",
};

/** These read a program as the bundler does: any style of import, and a scope for each file. */
const AS_IT_IS_RUN = {
  target: "esnext",
  lib: ["esnext"],
  types: ["node"],
  module: "preserve",
  moduleResolution: "bundler",
  moduleDetection: "force",
  allowImportingTsExtensions: true,
  allowJs: true,
  resolveJsonModule: true,
  useDefineForClassFields: false,
};

/** A comment that hides errors keeps its effect only where it was handed out with its next line. */
function withoutSilencers({ name, text }: SourceFile, starter: SourceFile[]): SourceFile {
  const lines = text.split("\n");
  const isHandedOut = (index: number): boolean => {
    const pair = lines.slice(index, index + 2).join("\n");
    return !/nocheck/i.test(pair) && starter.some((file) => file.text.includes(pair));
  };
  const disarmed = lines.map((line, index) =>
    line.search(SILENCER) < 0 || isHandedOut(index) ? line : line.replace(SILENCER, "@ts_"),
  );
  return { name, text: disarmed.join("\n") };
}

/** Fills the empty `folder`, and gives the command to run there. Throws MissingToolchain. */
export function prepareTypecheck(folder: string, job: TypecheckJob): Command {
  const { path, typeRoot, access } = findTypeChecker();
  const checked = job.files.filter(({ name }) => TYPESCRIPT.test(name));
  const settings = {
    compilerOptions: {
      ...AS_IT_IS_RUN,
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      experimentalDecorators: job.hasOlderDecorators,
      typeRoots: [typeRoot],
    },
    files: [...checked, IMPORT_META_MAIN].map(({ name }) => `./${name}`),
  };
  const isWanted = ({ name }: { name: string }): boolean =>
    IMPORTABLE.test(name) && posix.basename(name) !== "package.json";
  const files = [
    ...job.others.filter(isWanted),
    ...checked.map((file) => withoutSilencers(file, job.starter)),
    IMPORT_META_MAIN,
    { name: SETTINGS_FILE, text: JSON.stringify(settings) },
  ];
  fillBuildFolder(folder, files, job.dataFiles.filter(isWanted));
  const options = ["--project", SETTINGS_FILE, "--pretty", "false", "--singleThreaded"];
  return { argv: [path, ...options], env: { GOMAXPROCS: "1" }, access };
}
