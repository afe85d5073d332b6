import { join } from "node:path";
import { readProgram } from "../../harness/programs/files.ts";
import { readClass } from "../../harness/submissions/index.ts";
import { folderWith } from "../support/files.ts";
import { zipOf } from "../support/zip.ts";

export const endings = new Map(
  Object.entries({
    ".py": "python",
    ".ts": "typescript",
    ".js": "javascript",
    ".c": "c",
    ".cpp": "cpp",
    ".java": "java",
    ".go": "go",
    ".rs": "rust",
  }),
);

export function read(path, { problems = ["sum", "max"], ...options } = {}) {
  const named = problems.map((each) =>
    typeof each === "string" ? { id: each, aliases: [] } : each,
  );
  return readClass({
    path,
    problems: named,
    endings,
    cacheDir: join(folderWith(), ".casejudge"),
    ...options,
  });
}

export const fromFolder = (files, options) => read(folderWith(files), options);

export async function fromZip(files, options) {
  const zip = Buffer.isBuffer(files) ? files : await zipOf(files);
  return read(join(folderWith({ "download.zip": zip }), "download.zip"), options);
}

function outcome(handin) {
  if ("verdict" in handin) return `${handin.verdict}: ${handin.message}`;
  const texts = readProgram(handin.program).files.map(({ text }) => text);
  return texts.join(" + ") + (handin.late ? " (late)" : "");
}

/** student -> problem -> the text that would be judged, or why there is none. */
export const summary = ({ students }) =>
  Object.fromEntries(
    students.map(({ id, handins }) => [
      id,
      Object.fromEntries([...handins].map(([problem, each]) => [problem, outcome(each)])),
    ]),
  );

/** One student's handins, with each program read. `canvas` uploads the files loose, in order. */
export async function handedIn(files, { problems = ["sum", "max"], canvas = false } = {}) {
  const entries = Object.entries(files).map(([name, text], index) => [
    canvas ? `one_1_${9000 + index}_${name}` : `s01/${name}`,
    text,
  ]);
  // With a classmate, s01/ cannot be taken for a folder around the class.
  if (!canvas) entries.push(["s02/sum.py", "a"]);
  const layout = canvas ? "canvas" : "folders";
  const [student] = (await fromZip(Object.fromEntries(entries), { layout, problems })).students;
  const readHandin = (handin) => {
    if (!handin.program) return handin;
    const source = readProgram(handin.program);
    const textOf = (name) => source.files.find((file) => file.name === name)?.text;
    return { ...source, textOf, names: source.files.map(({ name }) => name).sort() };
  };
  const handins = [...student.handins].map(([problem, handin]) => [problem, readHandin(handin)]);
  return { ...Object.fromEntries(handins), notes: student.notes };
}
