"""Where the tests and the submission lie, as plan.ts wrote it down."""

import importlib.machinery
import json
import os
import random
import site
import sys
import types
from typing import Any, List, Optional, Set

RUNNER_FOLDER = os.path.dirname(os.path.abspath(__file__))
ROOT = os.getcwd()
MODE = sys.argv.pop()

with open(os.path.join(RUNNER_FOLDER, "layout.json"), encoding="utf-8") as layout_file:
    _layout = json.load(layout_file)

OWN_NAMES = _layout["ownNames"]
OWN_MODULES = {path.split("/")[0].split(".")[0] for path in [*OWN_NAMES, *_layout["standIns"]]}
SETTINGS = _layout.get("settings")

if _layout["userPackages"]:
    site.addsitedir(_layout["userPackages"])


def _read_chosen() -> Optional[Set[str]]:
    if MODE != "chosen":
        return None
    with open(".casejudge-chosen", encoding="utf-8") as chosen:
        return set(chosen.read().split("\n"))


_chosen = _read_chosen()


def is_chosen(test_id: str) -> bool:
    return _chosen is None or test_id in _chosen


def test_files() -> List[str]:
    """Those with a chosen test, whose id starts with its file. Another may hang at its import."""
    if _chosen is None:
        return _layout["tests"]
    wanted = {test_id.split("::")[0] for test_id in _chosen}
    return [name for name in _layout["tests"] if name in wanted]


def is_submitted(definition: Any) -> bool:
    """`from prime import *` brings along the tests that a submission has of its own."""
    module = sys.modules.get(getattr(definition, "__module__", ""))
    return os.path.relpath(getattr(module, "__file__", None) or ROOT, ROOT) in OWN_NAMES


def is_instructors(path: str) -> bool:
    return path.startswith(ROOT + "/") and os.path.relpath(path, ROOT) not in OWN_NAMES


class StandIn:
    """Any value of a submission that is not there. It cannot supply a list of parameters."""

    def __getattr__(self, name: str) -> "StandIn":
        if name.startswith("_") or name == "pytestmark":
            raise AttributeError(name)
        return StandIn()

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        # As a decorator, it must not make a test vanish.
        decorates = len(args) == 1 and isinstance(args[0], (types.FunctionType, type))
        return args[0] if decorates else StandIn()

    def __mro_entries__(self, bases: tuple) -> tuple:
        return ()

    def __repr__(self) -> str:
        return "value"


class StandInFinder:
    """Imports the submission's modules, and their packages, as stand-ins."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        is_wanted = name in _layout["standIns"]
        is_outer = any(wanted.startswith(name + ".") for wanted in _layout["standIns"])
        if is_wanted or (is_outer and not importlib.machinery.PathFinder.find_spec(name, path)):
            return importlib.machinery.ModuleSpec(name, self, is_package=True)
        return None

    def create_module(self, spec: Any) -> None:
        return None

    def exec_module(self, module: types.ModuleType) -> None:
        setattr(module, "__getattr__", StandIn().__getattr__)


def offer_submission() -> None:
    """Makes it importable. Called once the framework has loaded, so that it hides none of that."""
    # The framework may have imported a library of the same name, such as queue.
    for name in list(sys.modules):
        if name.split(".")[0] in OWN_MODULES and name != "__main__":
            del sys.modules[name]
    sys.path.insert(0, ROOT)
    if _layout["standIns"]:
        sys.meta_path.insert(0, StandInFinder())
    # Tests that draw their values at random draw the same for every student.
    random.seed(0)
