"""Prints what this Python can import, for installation.ts."""

import importlib.util
import json
import os
import site
import sys


def top_level_modules() -> set:
    names = set(sys.builtin_module_names)
    for folder in filter(os.path.isdir, sys.path[1:]):
        names.update(entry.split(".")[0] for entry in os.listdir(folder))
    # CPython's own tests, and what careless packages install, are nobody's library.
    return names - {"test", "tests", "src"}


def describe_pytest() -> dict:
    spec = importlib.util.find_spec("_pytest")
    if not spec or not spec.origin:
        return {"pytestVersion": None, "userPackages": None}
    packages = site.getusersitepackages()
    return {
        "pytestVersion": importlib.import_module("_pytest").__version__,
        "userPackages": packages if spec.origin.startswith(packages) else None,
    }


# Runs see the user's own packages only if pytest is there.
found = describe_pytest()
if not found["userPackages"]:
    sys.path = [path for path in sys.path if path != site.getusersitepackages()]
print(json.dumps({"modules": sorted(top_level_modules()), **found}))
