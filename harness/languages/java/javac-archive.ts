import { join } from "node:path";
import type { Recipe } from "../speed-up.ts";
import { identify } from "../tools.ts";
import { writeSource } from "../write-source.ts";
import { JAVAC_OPTIONS } from "./java-options.ts";

const ARCHIVE = "javac.jsa";

/** Compiling it loads the parts of javac that exercises need most. */
const TYPICAL_PROGRAM = `
import java.io.*;
import java.util.*;
import java.util.stream.*;

public class Typical {
  public static void main(String[] args) throws IOException {
    Scanner scanner = new Scanner(System.in);
    System.out.printf("%d %s%n", scanner.nextInt(), scanner.nextLine());
    BufferedReader reader = new BufferedReader(new InputStreamReader(System.in));
    List<Integer> list = new ArrayList<>(Arrays.asList(2, 1));
    list.sort((a, b) -> b - a);
    for (int item : list) System.out.println(reader.readLine() + " " + item);
    System.out.println(list.stream().map(String::valueOf).collect(Collectors.joining(" ")));
  }
}`;

export const archiveOption = (folder: string): string =>
  `-J-XX:SharedArchiveFile=${join(folder, ARCHIVE)}`;

/**
 * A class-data sharing archive: javac's own classes, already parsed. Programs get none of ours,
 * since one changes every identity hash code, and with it the order of a HashMap of enums.
 */
export const javacArchive = (home: string): Recipe => ({
  name: "javac",
  identity: [
    home,
    identify(join(home, "bin/java")),
    identify(join(home, "release")),
    JAVAC_OPTIONS,
  ],
  worthMakingAfter: 10,
  async make(folder, run) {
    writeSource(folder, [{ name: "Typical.java", text: TYPICAL_PROGRAM }]);
    const options = [...JAVAC_OPTIONS, `-J-XX:ArchiveClassesAtExit=${ARCHIVE}`];
    await run(join(home, "bin/javac"), [...options, "Typical.java"]);
  },
});
