import { handIns } from "../../grading/unit-tests/support.ts";

const STACK_TESTS = `#include <gtest/gtest.h>
#include "../src/stack.h"

class StackTest : public testing::Test {
 protected:
  Stack stack;
};

TEST_F(StackTest, StartsEmpty) { EXPECT_EQ(stack.size(), 0); }

TEST_F(StackTest, RefusesToPeek) {
  EXPECT_ANY_THROW(stack.peek(31337));
}

class Pushes : public testing::TestWithParam<int> {};

TEST_P(Pushes, Count) {
  Stack stack;
  for (int i = 0; i < GetParam(); i++) stack.push(GetParam());
  EXPECT_EQ(stack.size(), GetParam());
}

INSTANTIATE_TEST_SUITE_P(Sizes, Pushes, testing::Values(9, 2));

TEST(Bonus, DISABLED_Later) { FAIL(); }
`;

const PEEK_DECLARATION = "int peek(int depth);";
const header = (peek = PEEK_DECLARATION) => `#pragma once
class Stack {
  int count = 0;
 public:
  void push(int value);
  int size() { return count; }
  ${peek}
};
`;

const PEEK = "int Stack::peek(int) { throw 1; }";
const source = (onNine = "", rest = PEEK) => `#include <cstdio>
#include <cstdlib>
#include "stack.h"
void Stack::push(int value) {
  if (value == 9) { ${onNine} }
  count++;
}
${rest}
`;

const work = (text, headerText = header()) => ({
  "stack/stack.cpp": text,
  "stack/stack.h": headerText,
});

/** It has no reference, so the tests are listed with no header for the class. */
export const stackCourse = {
  "cases/stack/problem.yaml":
    "timeLimit: 500ms\nunitTests: { files: [test/stack_test.cc], public: ['*Count*'] }\n",
  "cases/stack/test/stack_test.cc": STACK_TESTS,
  ...handIns("stack.cpp", {
    "with-main": {
      ...work(source("", `${PEEK}\nint main() { return std::getchar(); }`)),
      "stack/stack_test.cc": "#include <gtest/gtest.h>\nTEST(Mine, Own) { nonsense }\n",
    },
    "one-file": header() + source("", `${PEEK}\nint main() {}`).replace('#include "stack.h"', ""),
    wrong: work(source('std::puts("nine!"); return;')),
    spins: work(source("for (volatile int i = 0;; i = 1) {}")),
    exits: work(source("std::exit(0);")),
    crashes: work(source("*(volatile int *)0 = 1;")),
    undefined: work(source("", "")),
    undeclared: work(source("", ""), header("")),
    "no-syntax": work(source("int x = ;")),
  }),
};

const SUM_TESTS = `#include <gmock/gmock.h>
#include "sum.h"

int offset;

TEST(Sum, Adds) { EXPECT_THAT(add(1, 2) + offset, testing::Eq(13)); }
TEST(SumDeathTest, Halves) { EXPECT_EXIT(half(-1), testing::ExitedWithCode(0), ""); }

int main(int argc, char **argv) {
  offset = 10;
  testing::InitGoogleMock(&argc, argv);
  return RUN_ALL_TESTS();
}
`;

const C_SUM = `#include <stdlib.h>
#include "sum.h"
int add(int a, int b) { int *new = malloc(sizeof a); *new = a + b; a = *new; free(new); return a; }
`;
const C_HALF = "int half(int n) { if (n < 0) exit(0); return n / 2; }\n";

/** The header is the instructor's, and says nothing of C. To a linker, `add` may be a number. */
export const sumCourse = {
  "cases/sum/problem.yaml": "flags: { c: -std=c99 }\nunitTests: [sum_test.cpp, sum.h]\n",
  "cases/sum/sum_test.cpp": SUM_TESTS,
  "cases/sum/sum.h": "int add(int a, int b);\nint half(int n);\n",
  "reference/sum.c": C_SUM + C_HALF,
  ...handIns("sum.c", { right: `${C_SUM + C_HALF}int main(void) { return 1; }\n`, lacks: C_SUM }),
};
