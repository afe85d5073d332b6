# The verdicts that `casejudge verify` and the tests demand of the example class.

student-01: # TypeScript, with the drivers
  { double-end-queue: AC, int-array: AC, string-successor: AC, twochar: AC, vector-dot: AC }

student-02: # TypeScript
  double-end-queue: AC
  int-array: WA # assignment shares the elements
  string-successor: { verdict: MLE, score: 72 } # holds all 101 MB of output before printing it
  twochar: WA # replaces in table order: valid, but not the shortest
  vector-dot: AC

student-03: # C++
  double-end-queue: RE # pops an empty list through a null pointer
  int-array: AC
  string-successor: AC
  twochar: AC
  vector-dot: AC

student-04: # Python
  double-end-queue: AC
  int-array: WA # a negative subscript counts from the end
  string-successor: { verdict: TLE, score: 72 } # classifies every character at every step
  twochar: AC
  vector-dot: AC

student-05: # JavaScript: CommonJS and an ES module
  double-end-queue: WA # takes the value 0 for an empty container
  int-array: WA # assignment shares the elements, as student-02's does
  string-successor: MISSING
  twochar: AC
  vector-dot: AC

student-06: # TypeScript, with the drivers
  double-end-queue: RE # pops an empty stack
  int-array: MISSING
  string-successor: MISSING
  twochar: { verdict: WA, score: 20 } # run-length alone
  vector-dot: { verdict: CE, score: 0 } # commas in a for loop

student-07: # C
  double-end-queue: AC
  int-array: MISSING
  string-successor: MISSING
  twochar: OLE # an 8-bit counter never reaches a run of 257
  vector-dot: AC

student-08: # Java
  { double-end-queue: AC, int-array: MISSING, string-successor: MISSING, twochar: MISSING, vector-dot: AC }

student-09: # TypeScript, whole programs, one of several files
  { double-end-queue: MISSING, int-array: AC, string-successor: MISSING, twochar: AC, vector-dot: AC }

student-10: # TypeScript, whole programs
  double-end-queue: MISSING
  int-array: MISSING
  string-successor: WA # steps and carries into symbols too
  twochar: MISSING
  vector-dot: { verdict: WA, score: 0 } # prints a prompt
