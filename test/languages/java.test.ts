import { describePrograms, verdict } from "./programs.ts";

const main = (body, members = "") => `import java.io.*; import java.util.*;
  public class Main { ${members} public static void main(String[] args) throws Exception { ${body} } }`;
const DOWN = "static int down(int n) { return n == 0 ? 0 : 1 + down(n - 1); }";
const inThread = (body) => `new Thread(null, () -> { ${body} }, "big", 1 << 28).start();`;

describePrograms("a Java program", "javac", {
  "has a package, any class name and a Scanner": [
    "sum.java",
    `package a.b; // public class Wrong
    class Helper { static String text = """
      } public class Wrong { "
      """; }
    public final class Foo { public static void main(String... args) {
      var in = new java.util.Scanner(System.in); int sum = 0;
      while (in.hasNextInt()) sum += in.nextInt();
      System.out.printf("%.1f%n".substring(0, 2) + "0f", (double) sum); } }`,
  ],
  "opens /dev/stdin, and writes to the descriptor": [
    "sum.java",
    main(`int sum = new BufferedReader(new FileReader("/dev/stdin")).lines().mapToInt(Integer::parseInt).sum();
      try (PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out))) { out.println(sum); }`),
  ],
  "has a byte-order mark, and copies text that is not ASCII from a nested class": [
    "echo.java",
    `\ufeffclass Écho { static class Inner { public static void main(String[] args) throws Exception {
      System.out.print(new String(System.in.readAllBytes())); } } }`,
  ],
  "recurses deeply, and uses threads and the standard library": [
    "sum.java",
    main(
      `down(1000000); java.time.ZonedDateTime.now(); UUID.randomUUID(); File.createTempFile("note", null).delete();
      java.nio.file.Files.writeString(java.nio.file.Path.of("note"), "a");
      java.util.stream.IntStream.range(0, 1000).parallel().sum();
      ${inThread("System.out.println(down(1000000) - 999958);")}`,
      DOWN,
    ),
  ],
  "has several files, packages and a module-info.java": [
    "sum",
    {
      "src/module-info.java": "module sum {}",
      "src/Main.java": main("System.out.println(util.Answer.of());"),
      "src/util/Answer.java":
        "package util; public class Answer { public static int of() { return 42; } }",
    },
  ],
  "holds most of the limit, and makes garbage": [
    "hold.java",
    main(`byte[] held = new byte[58 << 20]; Arrays.fill(held, (byte) 42); List<String> kept = new ArrayList<>();
      for (int i = 0; i < 3000000; i++) { kept.add("n" + i); if (kept.size() > 50000) kept.clear(); }
      System.out.println(held[5]);`),
  ],
  "is MLE well over the limit, even in a second thread": [
    "hold.java",
    main(
      inThread(
        "List<byte[]> all = new ArrayList<>(); while (all.size() < 110) all.add(new byte[1 << 20]); System.out.println(42);",
      ),
    ),
    verdict("MLE"),
  ],
  "is RE, not MLE, when it recurses without end": [
    "hold.java",
    main("down(-1);", DOWN),
    verdict("RE", "StackOverflowError"),
  ],
  "is RE when its working thread dies": [
    "sum.java",
    main(inThread('throw new NumberFormatException("For input string: \\"x y\\" z");')),
    verdict("RE", 'NumberFormatException: For input string: "x y" z'),
  ],
  "is CE with the message whole": [
    "sum.java",
    main("int größe = 世界;"),
    verdict("CE", "cannot find symbol"),
  ],
  "is CE without a main method": [
    "sum.java",
    "class Sum {}",
    verdict("CE", "No class has a main method"),
  ],
});
