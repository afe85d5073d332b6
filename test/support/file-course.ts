import { folderWith } from "./files.ts";

/** Copies the file argv[1] to out.txt and prints its size. `slip` runs first. */
export const copier = (slip = "") => `#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
int main(int argc, char **argv) {
  FILE *in = fopen(argv[1], "rb");
  const char *target = "out.txt";
  int status = 1, size = 0;
  ${slip}
  if (!in) { fprintf(stderr, "cannot open %s\\n", argv[1]); return status; }
  FILE *out = fopen(target, "wb");
  for (int byte; (byte = getc(in)) != EOF; size++) putc(byte, out);
  printf("%d bytes\\n", size);
}
`;

export const COPY_CASES = `
- name: sample/text
  args: data.txt
  files: { data.txt: "one\\n" }
  stdout: "4 bytes\\n"
  writes: { out.txt: "one\\n" }
  points: 40
- name: secret/binary
  args: [pictures/a b.bmp]
  files: { pictures/a b.bmp: { from: data/photo.bmp } }
  writes: [out.txt]
  hint: Keep every byte.
- name: secret/missing
  args: data.txt
  exit: 1
  stderr: { contains: data.txt }
- name: secret/shared
  args: words.txt
  stdout: { contains: 4 }
`;

/** The problem "copy", with a C program for each of `students`, and `files` on top. */
export const copyCourse = (students, files = {}) =>
  folderWith({
    "cases/copy/cases.yaml": COPY_CASES,
    "cases/copy/problem.yaml": "files: data/words.txt\noutputLimit: 64KiB",
    "cases/copy/data/photo.bmp": Buffer.from([0x42, 0, 0xff, 13, 10, 32, 10]),
    "cases/copy/data/words.txt": "\ufeffa\r\nb\r\n",
    "reference/copy.c": copier(),
    ...Object.fromEntries(
      Object.entries(students).map(([id, source]) => [`submissions/${id}/copy.c`, source]),
    ),
    ...files,
  });
