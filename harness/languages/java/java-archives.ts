import { join } from "node:path";
import type { Recipe } from "../speed-up.ts";
import { identify } from "../tools.ts";
import { writeSource } from "../write-source.ts";

export const archiveOption = (folder: string, tool: "java" | "javac"): string =>
  `-XX:SharedArchiveFile=${join(folder, `${tool}.jsa`)}`;

/** Touches the classes that exercises use most. */
const TYPICAL_PROGRAM = `
import java.io.*;
import java.util.*;
import java.util.stream.*;

public class Typical {
  public static void main(String[] args) throws IOException {
    new Scanner(System.in).hasNext();
    Scanner scanner = new Scanner("1 2.5 a");
    System.out.printf("%d %.2f %s%n", scanner.nextInt(), scanner.nextDouble(), scanner.nextLine());
    BufferedReader reader = new BufferedReader(new InputStreamReader(System.in));
    new StreamTokenizer(reader).nextToken();
    List<Integer> list = new ArrayList<>(new TreeSet<>(new PriorityQueue<>(new LinkedList<>(Arrays.asList(2, 1)))));
    list.sort((a, b) -> b - a);
    PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out)));
    out.println(list.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    out.println(Arrays.stream("1 2".split("\\\\s+")).mapToInt(Integer::parseInt).sum());
    out.println(new java.math.BigInteger(new StringTokenizer("1").nextToken()) + " " + list);
    out.flush();
  }
}`;

/** Class-data sharing archives: the JDK's classes, already parsed, for the compiler and for programs. */
export const javaArchives = (
  home: string,
  jvmOptions: string[],
  javacOptions: string[],
): Recipe => ({
  name: "java",
  identity: [
    home,
    identify(join(home, "bin/java")),
    identify(join(home, "release")),
    jvmOptions,
    javacOptions,
  ],
  worthMakingAfter: 50,
  async make(folder, run) {
    const java = join(home, "bin/java");
    writeSource(folder, [{ name: "Typical.java", text: TYPICAL_PROGRAM }]);
    await run(join(home, "bin/javac"), [
      ...javacOptions,
      "-J-XX:ArchiveClassesAtExit=javac.jsa",
      "Typical.java",
    ]);
    await run(java, [
      ...jvmOptions,
      "-Xshare:off",
      "-XX:DumpLoadedClassList=classes",
      "-cp",
      ".",
      "Typical",
    ]);
    // Made with no class path, so that it serves any.
    await run(java, [
      "-Xshare:dump",
      "-XX:SharedClassListFile=classes",
      archiveOption(folder, "java"),
    ]);
    await run(java, [
      ...jvmOptions,
      "-Xshare:on",
      archiveOption(folder, "java"),
      "-cp",
      ".",
      "Typical",
    ]);
  },
});
