import { createWriteStream, statSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { ZipFile } from "yazl";
import { writeFileAtomically } from "../harness/common/files.ts";
import { showSize, showTime } from "../harness/common/units.ts";
import { inScratch, timeCasejudge } from "./measure.ts";

const problems = ["double-end-queue", "int-array", "string-successor", "twochar", "vector-dot"];

const sourceOf = (student: number): Buffer =>
  Buffer.from(
    Array.from({ length: 100 }, (_, line) => `const value${line} = ${student * line};\n`).join(""),
  );

/** A Canvas download in which every fifth student handed in a zip of their own. */
async function writeDownload(path: string, students: number): Promise<void> {
  const download = new ZipFile();
  const written = pipeline(download.outputStream, createWriteStream(path));
  for (let student = 1; student <= students; student++) {
    const prefix = `student${student}_${student}_${student}`;
    const own = student % 5 === 0 ? new ZipFile() : undefined;
    for (const [index, id] of problems.entries()) {
      (own ?? download).addBuffer(
        sourceOf(student),
        own ? `work/${id}.ts` : `${prefix}${index}_${id}.ts`,
      );
    }
    own?.end();
    if (own) download.addBuffer(await buffer(own.outputStream), `${prefix}_work.zip`);
  }
  download.end();
  await written;
}

/** Times the whole of `grade --dry-run`, from an empty cache and again. */
export async function run(students = 3000): Promise<void> {
  await inScratch(async (course) => {
    for (const id of problems) {
      for (const ending of ["in", "out"])
        writeFileAtomically(join(course, "cases", id, `1.${ending}`), "1\n");
    }
    const zip = join(course, "download.zip");
    await writeDownload(zip, students);
    console.log(
      `A Canvas zip of ${students} students with ${problems.length} files each, ` +
        `${showSize(statSync(zip).size)}`,
    );
    for (const cache of ["empty", "warm"]) {
      const { stdout, ms, peakMiB } = await timeCasejudge(course, [
        "grade",
        "--submissions",
        zip,
        "--dry-run",
      ]);
      if (!stdout.includes(`${students * problems.length} matched`))
        throw new Error("Some files were not matched");
      console.log(
        `  ${cache} cache: ${showTime(ms)}, peak memory ${peakMiB} MiB (target: 10 s, 300 MiB)`,
      );
    }
  });
}
