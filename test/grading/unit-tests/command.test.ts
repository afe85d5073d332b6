import { beforeAll, describe, expect, test } from "vitest";
import { grade } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { caseOf, failuresOf, handIns, primeWith } from "./support.ts";

const TAP_SCRIPT = `echo 1..3
for pair in 2:True 9:False 11:True; do
  got=$(python3 -c "import prime; print(prime.is_prime(\${pair%:*}))")
  if [ "$got" = "\${pair#*:}" ]; then echo "ok - asks \${pair%:*}"
  else echo "not ok - asks \${pair%:*}"; echo "# got $got"; fi
done
`;

const XML_SCRIPT = `from judged import is_prime
failure = '<failure message="9 is not prime"/>' if is_prime(9) else ""
open("out.xml", "w").write(
    f'<testsuite><testcase classname="P" name="nine">{failure}</testcase></testsuite>')
`;

describe("any runner, as a command", () => {
  const students = {
    right: primeWith(),
    wrong: primeWith("return True"),
    hangs: primeWith("while True: pass"),
  };
  let graded;
  beforeAll(async () => {
    const course = folderWith({
      "cases/prime/problem.yaml": "unitTests: { command: sh run.sh, timeLimit: 1s }\n",
      "cases/prime/run.sh": TAP_SCRIPT,
      "cases/xml/problem.yaml":
        "unitTests: { command: python3 run.py, report: out.xml, submission: judged.py }\n",
      "cases/xml/run.py": XML_SCRIPT,
      "reference/xml.py": primeWith(),
      "cases/imported/problem.yaml": "unitTests: { command: node check.cjs }\n",
      "cases/imported/check.cjs":
        'console.log(require("./lib/one.cjs") === 1 ? "ok" : "not ok");\n',
      "reference/imported.js": "module.exports = 1;\n",
      "submissions/right/imported.js": "module.exports = 1;\n",
      "cases/named/problem.yaml": "unitTests: { command: python3 run.py --to=out.xml }\n",
      "cases/named/run.py": XML_SCRIPT,
      "reference/named.py": primeWith(),
      "submissions/right/named.py": students.right,
      ...handIns("prime.py", students),
      "submissions/wrong/xml.py": students.wrong,
      "submissions/hangs/xml.py": 'import os\nif False: open("out.xml")\nos._exit(0)\n',
      "submissions/hangs/out.xml": '<testsuite><testcase classname="P" name="nine"/></testsuite>',
    });
    graded = await grade(course);
  }, 120_000);

  test("TAP on standard output, listed with no reference", () => {
    expect(graded.record.warnings).toEqual([expect.stringContaining("the tests are the 3 that")]);
    expect(graded.result("right", "prime").score).toBe(100);
    const wrong = graded.result("wrong", "prime");
    expect(failuresOf(wrong)).toEqual({ "asks 9": "WA" });
    expect(caseOf(wrong, "asks 9").message).toBe("got True");
  });

  test("tests that reported before a hang keep their points", () => {
    expect(failuresOf(graded.result("hangs", "prime"))).toEqual({
      "asks 9": "TLE",
      "asks 11": "TLE",
    });
  });

  test.each(["imported", "named"])("%s is offered under the name that the tests import", (id) => {
    expect(graded.result("right", id).score).toBe(100);
  });

  test("JUnit XML in a file, which a student cannot hand in", () => {
    expect(caseOf(graded.result("wrong", "xml"), "P.nine").message).toBe("9 is not prime");
    expect(caseOf(graded.result("hangs", "xml"), "P.nine").message).toContain("did not report");
  });
});
