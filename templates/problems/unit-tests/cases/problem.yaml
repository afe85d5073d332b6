title: Sum
timeLimit: 2s # CPU time for each test
points: 100
unitTests:
  # Written for unittest, which comes with Python. Files for pytest, JUnit, vitest, node:test
  # and GoogleTest are listed in the same way.
  files: [test_total.py]
  public: [test_example*] # the other tests are hidden
