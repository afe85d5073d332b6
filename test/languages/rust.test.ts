import { expect, test } from "vitest";
import { findCommand } from "../../harness/common/machine.ts";
import { grade } from "../support/cli.ts";
import { sumCourse } from "../support/courses.ts";
import { describeIf } from "../support/requires.ts";
import { describePrograms, verdict } from "./programs.ts";

const main = (body) => `fn main() {\n${body}\n}\n`;
const BEST = "pub fn best() -> i32 { 42 }\n";

describePrograms(
  "Rust",
  "rustc",
  {
    "reads its input, whatever the file is called": [
      "sum (1).rs",
      main(`use std::io::BufRead;
        let input = std::io::stdin();
        let sum: i64 = input.lock().lines().map(|line| line.unwrap().parse::<i64>().unwrap()).sum();
        println!("{sum}");`),
    ],
    "may have modules": [
      "sum",
      { "main.rs": `mod answer;\n${main('println!("{}", answer::best());')}`, "answer.rs": BEST },
    ],
    "may be a Cargo package with a library, in the edition that it states": [
      "sum",
      {
        "Cargo.toml": '[package]\r\nname = "my-sum"\r\nedition = "2015"\r\n\r\n[dependencies]\r\n',
        "src/main.rs": `extern crate my_sum;
          ${main('let async = my_sum::best(); println!("{}", async);')}`,
        "src/lib.rs": BEST,
      },
    ],
    "has no crates, and says so": [
      "sum",
      {
        "Cargo.toml": '[package]\nname = "sum"\n[dependencies]\nrand = "0.8"\n',
        "src/main.rs": `use rand::Rng;\n${main("")}`,
      },
      { ...verdict("CE", "rand"), notes: [expect.stringContaining("lists crates")] },
    ],
    "names a panic": [
      "sum.rs",
      main('"x".parse::<i32>().expect("no number");'),
      verdict("RE", "no number"),
    ],
    "names the panic of a thread, not of its join": [
      "sum.rs",
      main('std::thread::spawn(|| panic!("the first")).join().unwrap();'),
      verdict("RE", "the first"),
    ],
    "keeps its exit status": ["sum.rs", main("std::process::exit(3);"), verdict("RE", "status 3")],
    "may fill its memory, under flags that replace ours": [
      "hold.rs",
      main(`let held = vec![42u8; 62 << 20];
        println!("{}", unsafe { std::ptr::read_volatile(&held[99]) });`),
    ],
    "is MLE when it asks for more than any machine has": [
      "hold.rs",
      main('println!("{:p}", vec![1u8; 1 << 46].as_ptr());'),
      verdict("MLE"),
    ],
  },
  {
    files: {
      "cases/hold/problem.yaml":
        "memoryLimit: 64MiB\ntimeLimit: 10s\nflags: { rust: --edition=2018 -O }\n",
    },
  },
);

describeIf(findCommand("rustc") !== undefined, "rustc is not installed", "a hash map", () => {
  test("has the same order in every run", async () => {
    const source = main('eprint!("{:?}", (0..40).collect::<std::collections::HashSet<i32>>());');
    const { cases } = (await grade(sumCourse({}, { "submissions/a/sum.rs": source }))).result("a");
    const orders = cases.map(({ stderr }) => stderr.text);
    expect(orders[0]).toContain("39");
    expect(orders).toEqual([orders[0], orders[0], orders[0]]);
  });
});
