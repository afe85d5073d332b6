"""Fails if a file has a syntax error. The arguments are its path and the student's name for it."""

import sys

sys.tracebacklimit = 0
with open(sys.argv[1], "rb") as source:
    compile(source.read(), sys.argv[2], "exec")
