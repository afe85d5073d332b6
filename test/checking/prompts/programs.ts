// Right programs for "print the sum of two numbers", each with prompts and its own way of reading.

export const inC = (body) =>
  `#include <stdio.h>\n#include <stdlib.h>\nint main(void) { long a = 0, b = 0; ${body} }\n`;
const inCpp = (body) =>
  `#include <iostream>\n#include <string>\nusing namespace std;\nint main() { ${body} }\n`;
const inJava = (body) =>
  `import java.io.*;\nimport java.util.*;\npublic class Sum {
  public static void main(String[] args) throws Exception { ${body} }\n}\n`;
const inGo = (imports, body) =>
  `package main\nimport (${imports.map((name) => `"${name}"`).join("; ")})
func main() { var a, b int; ${body}; fmt.Println(a + b) }\n`;
const READLINE = `const lines = require("readline").createInterface({
  input: process.stdin, output: process.stdout });\n`;

/** By language, then by the student's name and file. These read values wherever they stand. */
export const READ_VALUES = {
  c: {
    "scanf/sum.c": inC(`printf("First: "); scanf("%ld", &a); printf("And the second\\n");
      scanf("%ld", &b); printf("%ld\\nPress Enter to finish", a + b); getchar();`),
    "until-end/sum.c": inC(`while (printf("Next? "), scanf("%ld", &a) == 1) b += a;
      printf("%ld\\n", b);`),
    "getchar/sum.c": inC(`puts("Two numbers"); for (int c; (c = getchar()) != EOF;)
      if (c >= '0') a = 10 * a + c - '0'; else b += a, a = 0;
      printf("%ld\\n", a + b);`),
  },
  cpp: {
    "cin/sum.cpp": inCpp(`long a, b; cout << "a = "; cin >> a; cout << "b = "; cin >> b;
      cout << a + b << "\\n";`),
    "unsynced/sum.cpp": inCpp(`ios::sync_with_stdio(false); long a, b; cout << "a = "; cin >> a;
      cout << "b = "; cin >> b; cout << a + b << "\\n";`),
  },
  python: {
    "read-all/sum.py": `import sys\nprint("Numbers")\nprint(sum(map(int, sys.stdin.read().split())))
input("Press Enter")\n`,
  },
  java: {
    "scanner/Sum.java": inJava(`Scanner in = new Scanner(System.in); System.out.print("First: ");
      long a = in.nextLong(); System.out.println("Second");
      System.out.println(a + in.nextLong());`),
  },
  javascript: {
    "read-file/sum.js": `console.log("Numbers:");
      const [a, b] = require("fs").readFileSync(0, "utf8").split(/\\s+/);\nconsole.log(+a + +b);`,
    "dev-stdin/sum.js": `console.log("Numbers:");
      const [a, b] = require("fs").readFileSync("/dev/stdin", "utf8").split(/\\s+/);
      console.log(+a + +b);`,
    "one-chunk/sum.js": `console.log("Numbers:");
      process.stdin.once("data", (all) => {
        const [a, b] = String(all).split(/\\s+/); console.log(+a + +b); process.exit(); });`,
  },
  go: {
    "fmt-scan/sum.go": inGo(
      ["fmt"],
      `fmt.Print("a: "); fmt.Scan(&a); fmt.Print("b: "); fmt.Scan(&b)`,
    ),
  },
};

/** These need each value on a line of its own. */
export const READ_LINES = {
  c: {
    "fgets/sum.c": inC(`char line[99]; printf("a: "); a = atol(fgets(line, 99, stdin));
      printf("b: "); b = atol(fgets(line, 99, stdin)); printf("%ld\\nPress Enter", a + b);
      while (getchar() != '\\n');`),
  },
  cpp: {
    "getline/sum.cpp": inCpp(`string a, b; cout << "a?\\n"; getline(cin, a); cout << "b?\\n";
      getline(cin, b); cout << stol(a) + stol(b) << endl;`),
  },
  python: {
    "input/sum.py": `print(int(input("a: ")) + int(input("b: ")))\ninput("Press Enter to exit")\n`,
    "readline/sum.py": `import sys\nprint("First")\na = int(sys.stdin.readline())
print("Second", end=" ")\nprint(a + int(sys.stdin.readline()))\n`,
  },
  java: {
    "reader/Sum.java": inJava(`var in = new BufferedReader(new InputStreamReader(System.in));
      System.out.print("a: "); long a = Long.parseLong(in.readLine()); System.out.print("b: ");
      System.out.println(a + Long.parseLong(in.readLine()));`),
  },
  javascript: {
    "question/sum.js": `${READLINE}lines.question("a: ", (a) => lines.question("b: ", (b) => {
      console.log(+a + +b); lines.close(); }));`,
    "line-events/sum.js": `${READLINE}let sum = 0; lines.prompt();
      lines.on("line", (line) => { sum += +line; lines.prompt(); });
      lines.on("close", () => console.log(sum));`,
    "for-await/sum.js": `${READLINE}(async () => { let sum = 0; console.log("Number?");
      for await (const line of lines) { sum += +line; console.log("Another?"); }
      console.log(sum); })();`,
  },
  typescript: {
    "await-question/sum.ts": `import { createInterface } from "node:readline/promises";
      const lines = createInterface({ input: process.stdin, output: process.stdout });
      async function main(): Promise<void> {
        const a: string = await lines.question("a: ");
        console.log(Number(a) + Number(await lines.question("b: ")));
        lines.close();
      }
      main();`,
  },
  go: {
    "bufio/sum.go": inGo(
      ["bufio", "fmt", "os"],
      `in := bufio.NewScanner(os.Stdin); fmt.Print("a: "); in.Scan(); fmt.Sscan(in.Text(), &a)
      fmt.Print("b: "); in.Scan(); fmt.Sscan(in.Text(), &b)`,
    ),
  },
  rust: {
    "read-line/sum.rs": `use std::io::Write;
      fn ask(prompt: &str) -> i64 {
        print!("{}", prompt); std::io::stdout().flush().unwrap();
        let mut line = String::new(); std::io::stdin().read_line(&mut line).unwrap();
        line.trim().parse().unwrap()
      }
      fn main() { println!("{}", ask("a: ") + ask("First is read\\n")); }\n`,
  },
};
