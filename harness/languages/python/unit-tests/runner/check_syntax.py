"""Fails if the submission's main file has a syntax error, and names it as the student does."""

import json
import os
import sys

sys.tracebacklimit = 0
with open(os.path.join(os.path.dirname(__file__), "layout.json"), encoding="utf-8") as layout:
    own_names = json.load(layout)["ownNames"]
# An error in any other file costs only the tests that import it.
for name, own_name in list(own_names.items())[:1]:
    with open(name, "rb") as source:
        compile(source.read(), own_name, "exec")
