const YOUNG_GENERATION_MIB = 24;
const LARGEST_STACK_MIB = 1024;

/** For javac and for programs. */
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

const JAVAC_JVM_OPTIONS = [...JVM_OPTIONS, "-XX:TieredStopAtLevel=1", "-Xmx1g", "-Xss64m"];

export const JAVAC_OPTIONS: string[] = [
  ...JAVAC_JVM_OPTIONS.map((option) => `-J${option}`),
  ...["-encoding", "UTF-8", "-proc:none"],
  // Without inline concatenation, a program's first "+" on strings costs it tens of milliseconds.
  "-XDstringConcat=inline",
];

export function runOptions(memoryLimitKiB: number): string[] {
  const limitMiB = Math.ceil(memoryLimitKiB / 1024);
  // The old generation alone is as large as the limit, so that one array can fill it.
  const heapMiB = limitMiB + YOUNG_GENERATION_MIB;
  return [
    ...JVM_OPTIONS,
    `-Xms${heapMiB}m`,
    `-Xmx${heapMiB}m`,
    `-Xmn${YOUNG_GENERATION_MIB}m`,
    `-Xss${Math.min(limitMiB, LARGEST_STACK_MIB)}m`,
    // Running out of memory in a second thread, or inside a catch-all, would end with status 0.
    "-XX:+ExitOnOutOfMemoryError",
    // With reserved pages, a stack overflow takes twice the stack's size again, and looks like MLE.
    "-XX:StackReservedPages=0",
    "-DONLINE_JUDGE=true",
    "-Djava.io.tmpdir=.",
    "-Duser.timezone=UTC",
  ];
}
