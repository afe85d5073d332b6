import { handIns } from "../../grading/unit-tests/support.ts";

const JUPITER_TESTS = `package course.maths;

import static org.junit.jupiter.api.Assertions.*;

import java.util.stream.Stream;
import org.junit.jupiter.api.*;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.*;

@TestMethodOrder(MethodOrderer.MethodName.class)
class PrimeTest {
  @Test @DisplayName("two is prime")
  void first() { assertTrue(Prime.isPrime(2)); }

  @ParameterizedTest @CsvFileSource(resources = "/values.csv")
  void listed(int n, boolean expected) { assertEquals(expected, Prime.isPrime(n)); }

  @RepeatedTest(2)
  void repeated() { assertFalse(Prime.isPrime(1)); }

  @TestFactory
  Stream<DynamicTest> squares() {
    return Stream.of(25, 49)
      .map(n -> DynamicTest.dynamicTest("of " + n, () -> assertFalse(Prime.isPrime(n))));
  }

  @Test @Disabled
  void bonus() { fail(); }

  @Nested class Next {
    @Test void refuses() { assertThrows(Throwable.class, () -> Prime.next(-31337)); }
  }
}
`;

const JUNIT4_TESTS = `import static org.junit.Assert.*;

import java.util.*;
import org.junit.*;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

@RunWith(Parameterized.class)
public class OldTest {
  @Parameterized.Parameters(name = "{1}")
  public static List<Object[]> values() {
    return Arrays.asList(new Object[][] {{9, false}, {4, false}, {7, true}});
  }

  @Parameterized.Parameter(0) public int n;
  @Parameterized.Parameter(1) public boolean expected;

  @Test public void value() { assertEquals(expected, Prime.isPrime(n)); }
}
`;

const JUNIT4_PLAIN_TESTS = `public class NextTest {
  @org.junit.Test(expected = IllegalArgumentException.class)
  public void refuses() { Prime.next(-1); }

  @org.junit.Ignore @org.junit.Test public void bonus() {}
}
`;

const NEXT = "static int next(int n) { throw new IllegalArgumentException(); }";

export const javaPrime = (onNine = "", more = NEXT, name = "Prime") => `public class ${name} {
  static boolean isPrime(int n) {
    if (n == 9) { ${onNine} }
    for (int d = 2; d < n; d++) if (n % d == 0) return false;
    return n > 1;
  }
  ${more}
}
`;

const OWN_TEST = `import org.junit.jupiter.api.Test;
class PrimeTest { @Test void first() { doesNotCompile(); } }
`;

export const jupiterCourse = {
  "cases/prime/problem.yaml":
    "timeLimit: 1s\nunitTests: { files: [src/test], public: [first, listed] }\n",
  "cases/prime/src/test/java/course/maths/PrimeTest.java": JUPITER_TESTS,
  "cases/prime/src/test/resources/values.csv": "9, false\n7919, true\n",
  "reference/prime.java": javaPrime(),
  ...handIns("prime.java", {
    project: {
      "prime/src/mine/Prime.java": `package mine;\n${javaPrime()}`,
      "prime/src/Main.java":
        "import mine.Prime;\nclass Main { public static void main(String[] a) { new Prime(); } }\n",
      "prime/src/PrimeTest.java": OWN_TEST,
    },
    wrong: javaPrime('System.out.println("nine!"); return true;'),
    throws: javaPrime("n = n / (n - 9);"),
    spins: javaPrime("while (n > 0) {}"),
    exits: javaPrime("System.exit(0);"),
    lacks: javaPrime("", NEXT.replace("next", "Next")),
    "no-syntax": javaPrime("int x = ;"),
  }),
};

export const junit4Course = {
  "cases/prime/problem.yaml": "timeLimit: 1s\nunitTests: [OldTest.java, NextTest.java]\n",
  "cases/prime/OldTest.java": JUNIT4_TESTS,
  "cases/prime/NextTest.java": JUNIT4_PLAIN_TESTS,
  ...handIns("prime.java", {
    misnamed: javaPrime("", NEXT, "Solution"),
    exits: javaPrime("Runtime.getRuntime().halt(0);"),
    unrelated: "class Other {}\n",
  }),
};

const PARTS_TESTS = `import java.util.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.params.*;
import org.junit.jupiter.params.provider.*;
import parts.Counter;
import parts.Stack;

@TestMethodOrder(MethodOrderer.MethodName.class)
class PartsTest {
  Counter counter;

  @BeforeEach void make() { counter = new Counter(); }

  @ParameterizedTest @ValueSource(ints = 3)
  void counts(int n) { Assertions.assertEquals(n, counter.add(n)); }

  @Test void stacks() { Assertions.assertTrue(new Stack<Integer>().isEmpty()); }
}
`;

export const stackCourse = {
  "cases/parts/problem.yaml": "unitTests: [PartsTest.java]\n",
  "cases/parts/PartsTest.java": PARTS_TESTS,
  "submissions/no-stack/parts.java": "public class Counter { public int add(int n) { return n; } }",
};
