import { describePrograms, verdict } from "./programs.ts";

const c = (
  body,
  before = "",
) => `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n${before}
  int main(void) { ${body} }`;
const DOWN =
  "int down(int n) { volatile char frame[64] = {0}; return n ? down(n - 1) + 1 + frame[n % 64] : 0; }";

describePrograms("a C program", "gcc", {
  "reads with scanf, and needs the maths library": [
    "sum.c",
    c(
      'int x, s = 0; while (scanf("%d", &x) == 1) s += x; printf("%.0f\\n", pow(cbrt(s), 3));',
      "#include <math.h>",
    ),
  ],
  "is written in an old style, with gets": [
    "sum.c",
    'main() { char line[99]; int s = 0; while (gets(line)) s += atoi(line); printf("%d", s); }',
  ],
  "has a void main": ["sum.c", '#include <stdio.h>\nvoid main() { printf("%d\\n", 42); }'],
  "reopens /dev/stdin and /dev/stdout": [
    "sum.c",
    c(`freopen("/dev/stdin", "r", stdin); freopen("/dev/stdout", "w", stdout);
      int x, s = 0; while (scanf("%d", &x) == 1) s += x; printf("%d", s);`),
  ],
  "maps its input": [
    "sum.c",
    c(
      `struct stat status; fstat(0, &status); char *at = mmap(0, status.st_size, PROT_READ, MAP_PRIVATE, 0, 0);
      char *end = at + status.st_size - 1; int s = 0; while (at < end) s += strtol(at, &at, 10); printf("%d", s);`,
      "#include <sys/mman.h>\n#include <sys/stat.h>",
    ),
  ],
  "reads a local file unless ONLINE_JUDGE is set": [
    "sum.c",
    c('\n#ifndef ONLINE_JUDGE\nreturn 1;\n#endif\nputs("42");'),
  ],
  "leaves its input unread, ends lines with CRLF, and calls system": [
    "sum.c",
    c('printf("42\\r\\n"); system("pause");'),
  ],
  "copies wide characters under the locale": [
    "echo.c",
    c(
      'setlocale(LC_ALL, ""); for (wint_t w; (w = getwchar()) != WEOF; ) putwchar(w);',
      "#include <locale.h>\n#include <wchar.h>",
    ),
  ],
  "recurses a million deep, and has a large local array": [
    "sum.c",
    c(
      'volatile char big[1 << 25]; big[0] = 42; printf("%d", down(1000000) - 1000000 + big[0]);',
      DOWN,
    ),
  ],
  "starts many threads": [
    "hold.c",
    c(
      'pthread_t all[16]; for (int i = 0; i < 16; i++) if (pthread_create(all + i, 0, work, 0)) return 1; for (int i = 0; i < 16; i++) pthread_join(all[i], 0); puts("42");',
      "#include <pthread.h>\nvoid *work(void *unused) { return malloc(99); }",
    ),
  ],
  "has several files, one of them included": [
    "sum",
    {
      "main.c": c('printf("%d", forty() + two());', '#include "forty.h"\n#include "two.c"'),
      "forty.h": "int forty(void);",
      "forty.c": "int forty(void) { return 40; }",
      "two.c": "int two(void) { return 2; }",
    },
  ],
  "defines a variable in a header that two files include": [
    "sum",
    {
      "main.c": c('set(); printf("%d", n);', '#include "n.h"'),
      "n.h": "int n; void set(void);",
      "n.c": '#include "n.h"\nvoid set(void) { n = 42; }',
    },
  ],
  "includes a header as only Windows allows": [
    "sum",
    { "main.c": c('printf("%d", N);', '#include "lib\\Answer.h"'), "lib/answer.h": "#define N 42" },
  ],
  "holds all of the limit": [
    "hold.c",
    c('memset(a, 42, sizeof a); printf("%d", a[rand() % 9]);', "char a[64 << 20];"),
  ],
  "reserves memory that it never touches": [
    "hold.c",
    c(
      'char *volatile b = calloc(1 << 30, 1); a[5] = b[5] = 42; printf("%d", a[5]);',
      "volatile char a[1 << 30];",
    ),
  ],
  "is MLE with a filled global array over the limit": [
    "hold.c",
    c('memset(a, 42, sizeof a); printf("%d", a[rand() % 9]);', "char a[72 << 20];"),
    verdict("MLE"),
  ],
  "reserves over 2 GiB in global arrays": [
    "hold.c",
    c(
      'a[5] = b[5] = z[5] = 14; printf("%d", a[5] + b[5] + z[5]);',
      "volatile char a[9], b[3LL << 30], z[9];",
    ),
  ],
  "is MLE with a global array larger than the machine": [
    "hold.c",
    c('memset(a, 42, 99 << 20); printf("%d", a[rand() % 9]);', "char a[1LL << 44];"),
    verdict("MLE"),
  ],
  "is MLE when it fills an allocation larger than the machine": [
    "hold.c",
    c('char *volatile a = malloc(1LL << 44); memset(a, 42, 99 << 20); printf("%d", a[5]);'),
    verdict("MLE"),
  ],
  "carries on after such an allocation": [
    "hold.c",
    c('char *volatile a = malloc(1LL << 44); free(a); puts("42");'),
  ],
  "is RE, not MLE, with an allocation of a negative size": [
    "hold.c",
    c("volatile int n = -99999; char *volatile a = malloc(n); return a[5];"),
    verdict("RE", "Segmentation fault"),
  ],
  "is RE, not MLE, when it recurses without end": [
    "hold.c",
    c("return down(-1);", DOWN),
    verdict("RE", "recursion that is too deep"),
  ],
  "is RE with a bad pointer": [
    "sum.c",
    c('int *volatile p = 0; scanf("%d", p);'),
    verdict("RE", "Segmentation fault"),
  ],
  "is RE with an exit status other than 0": [
    "sum.c",
    c('puts("42"); return 3;'),
    verdict("RE", "status 3"),
  ],
  "is OLE when it prints without end": [
    "sum.c",
    c('for (int i = 0; i < 1e8; i++) puts("42");'),
    verdict("OLE"),
  ],
  "is WA when its output is not UTF-8": ["sum.c", c('puts("\\xff\\xfe");'), verdict("WA")],
  "is CE with a message that is not ASCII": [
    "sum.c",
    "#error 還沒寫完 é\n",
    verdict("CE", "還沒寫完 é"),
  ],
  "is CE without a main": ["sum.c", "int f(void) { return 1; }", verdict("CE", "main")],
});

describePrograms("a C++ program", "g++", {
  "uses unsynchronised streams and threads": [
    "sum.cpp",
    `#include <iostream>\n#include <thread>
    int main() { std::ios::sync_with_stdio(false); std::cin.tie(nullptr); int s = 0;
      std::thread([&] { for (int x; std::cin >> x; ) s += x; }).join(); std::cout << s; }`,
  ],
  "has a helper in a .c file": [
    "sum",
    {
      "main.cc":
        '#include <cstdio>\n#include "answer.h"\nint main() { std::printf("%d", answer()); }',
      "answer.h": "int answer();",
      "answer.c": '#include "answer.h"\nint answer() { return 42; }',
    },
  ],
  "is MLE with bad_alloc": [
    "hold.cpp",
    "char *volatile p; int main() { p = new char[1LL << 50]; }",
    verdict("MLE"),
  ],
  "is RE with the exception named": [
    "sum.cpp",
    '#include <stdexcept>\nint main() { throw std::out_of_range("too far"); }',
    verdict("RE", "'std::out_of_range' what(): too far"),
  ],
});
