import { describePrograms, verdict } from "./programs.ts";

const py = (...lines) => ["sum.py", `import sys, os, io\n${lines.join("\n")}\n`];
const DOWN = "sys.setrecursionlimit(10**7)\ndef down(n): return down(n - 1) + 1 if n else 0";
const THREAD =
  "import threading\nthreading.stack_size(512 << 20)\nthreading.Thread(target=main).start()";

describePrograms("a Python program", "python3", {
  "calls input() until it fails": py(
    "s = 0",
    "try:",
    "  while True: s += int(input())",
    "except EOFError: print(s)",
  ),
  "iterates over sys.stdin": py("print(sum(map(int, sys.stdin)))"),
  "opens descriptor 0": py("print(sum(map(int, open(0))))"),
  "opens /dev/stdin": py('print(sum(map(int, open("/dev/stdin"))))'),
  "uses fileinput": py("import fileinput", "print(sum(map(int, fileinput.input())))"),
  "reads by the input's size": py(
    "print(sum(map(int, io.BytesIO(os.read(0, os.fstat(0).st_size)))))",
  ),
  "maps its input": py(
    "import mmap",
    "print(sum(map(int, mmap.mmap(0, 0, access=mmap.ACCESS_READ).read().split())))",
  ),
  "copies text that is not ASCII": ["echo.py", 'print(input()); print(input(), end="")'],
  "writes to /dev/stdout": py('with open("/dev/stdout", "w") as out: print(42, file=out)'),
  "was saved as UTF-16, under another coding line": [
    "echo.py",
    Buffer.from('\ufeff# coding: latin-1\r\nprint("é 世界\\n😀", end="")\r\n', "utf16le"),
  ],
  "leaves by exit()": py("print(42)", "exit()", "print(1)"),
  "prints a huge integer": py("print(str(42 * 10**5000)[:2])"),
  "carries on after os.system": py('os.system("pause")', "print(42)"),
  "recurses deeply": py(DOWN, "print(down(300000) - 299958)"),
  "recurses deeply through lru_cache": py(
    "import functools",
    DOWN,
    "down = functools.lru_cache(None)(down)",
    "print(down(100000) - 99958)",
  ),
  "recurses in a thread with a huge stack": py(
    DOWN,
    "def main(): print(down(300000) - 299958)",
    THREAD,
  ),
  "raises its own stack limit": py(
    "import resource",
    "resource.setrlimit(resource.RLIMIT_STACK, (-1, -1))",
    "print(42)",
  ),
  "uses the standard library": py(
    "import array, asyncio, bisect, collections, concurrent.futures, dataclasses, datetime, decimal, fractions, hashlib",
    "import heapq, json, locale, logging, math, random, re, statistics, tempfile, time, typing, unicodedata, uuid",
    'locale.setlocale(locale.LC_ALL, ""); random.SystemRandom().random(); datetime.datetime.now(); uuid.uuid4()',
    'tempfile.TemporaryFile().write(b"a"); tempfile.TemporaryDirectory().cleanup(); os.cpu_count()',
    "print(concurrent.futures.ThreadPoolExecutor(4).submit(asyncio.run, asyncio.sleep(0.01, 42)).result())",
  ),
  "may read the time zones": py(
    'if os.path.isdir("/usr/share/zoneinfo"): os.listdir("/usr/share/zoneinfo")',
    "print(42)",
  ),
  "has several files and a package": [
    "sum",
    {
      "main.py": "import helper\nfrom parts.two import two\nprint(helper.forty + two)",
      "helper.py": "forty = 40",
      "parts/__init__.py": "",
      "parts/two.py": "from .one import one\ntwo = 2 * one",
      "parts/one.py": "one = 1",
    },
  ],

  "holds most of the limit": ["hold.py", "a = [42] * (7 << 20)\nprint(a[5])"],
  "reserves memory that it never touches": [
    "hold.py",
    "import mmap\nm = mmap.mmap(-1, 1 << 30, mmap.MAP_PRIVATE)\nm[5] = 42\nprint(m[5])",
  ],
  "is MLE well over the limit": ["hold.py", "a = [42] * (12 << 20)\nprint(a[5])", verdict("MLE")],
  "is MLE with a MemoryError": ["hold.py", "a = [0] * 10**15", verdict("MLE")],

  "is RE with the exception named": [
    ...py('int("x")'),
    verdict("RE", "ValueError: invalid literal"),
  ],
  "is RE with the last of two exceptions named": [
    ...py("try: 1 / 0", "except Exception: {}[5]"),
    verdict("RE", "KeyError: 5"),
  ],
  "is RE with the first line of a longer message": [
    ...py('raise OSError("a\\n b\\nc")'),
    verdict("RE", "OSError: a"),
  ],
  "is RE when it recurses without end": [
    ...py("def f(): f()", "f()"),
    verdict("RE", "RecursionError"),
  ],
  "is RE when its working thread dies": [
    ...py("def main(): [][0]", THREAD),
    verdict("RE", "IndexError"),
  ],
  "is CE when written for Python 2": ["sum.py", "print 42", verdict("CE", "SyntaxError")],
  "is CE with bad indentation": ["sum.py", "if 1:\nprint(42)", verdict("CE", "IndentationError")],
});
