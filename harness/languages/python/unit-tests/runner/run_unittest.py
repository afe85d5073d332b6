"""Runs the instructor's tests under unittest, and reports each to the judge."""

import importlib
import os
import sys
import unittest
from collections import Counter
from typing import Any, Dict, Iterator, List, Optional

import casejudge_layout as layout
import casejudge_missing as missing
from casejudge_events import RunningTest, emit, finish, report_broken

# By the identity of a test, since equal tests may both be there.
NAMES: Dict[int, Dict[str, Any]] = {}


def each_test(suite: Any) -> Iterator[unittest.TestCase]:
    if isinstance(suite, unittest.TestSuite):
        for part in suite:
            yield from each_test(part)
    else:
        yield suite


def method_of(test: Any) -> Any:
    return getattr(test, getattr(test, "_testMethodName", ""), None)


def import_file(file: str) -> Any:
    folder, name = os.path.split(file[:-len(".py")])
    while folder and os.path.isfile(os.path.join(layout.ROOT, folder, "__init__.py")):
        folder, package = os.path.split(folder)
        name = f"{package}.{name}"
    sys.path.insert(0, os.path.join(layout.ROOT, folder) if folder else layout.ROOT)
    # Another folder may have had a file of this name.
    sys.modules.pop(name, None)
    return importlib.import_module(name)


def load(file: str) -> List[unittest.TestCase]:
    try:
        module = import_file(file)
        tests = list(each_test(unittest.defaultTestLoader.loadTestsFromModule(module)))
    except BaseException as error:
        report_broken(error, file=file)
        return []
    counts: Counter = Counter()
    chosen = []
    for test in tests:
        if layout.is_submitted(type(test)):
            continue
        name = test.id().replace(f"{type(test).__module__}.", "", 1).replace("\n", " ")
        counts[name] += 1
        test_id = f"{file}::{name}#{counts[name]}"
        NAMES[id(test)] = {"test_id": test_id, "name": name, "file": file}
        if layout.is_chosen(test_id):
            chosen.append(test)
    return chosen


def report_skipped(tests: List[Any], reason: str) -> None:
    for test in tests:
        running = RunningTest(**NAMES[id(test)])
        running.skip(reason)
        running.end()


class Result(unittest.TestResult):
    def __init__(self, tests: List[Any]) -> None:
        super().__init__()
        self.tests = tests
        self.setting_up: List[Any] = []
        self.test: Optional[RunningTest] = None

    def begin_set_up(self, tests: List[Any]) -> None:
        if tests or self.setting_up:
            emit("set-up", ids=[NAMES[id(test)]["test_id"] for test in tests])
        self.setting_up = tests

    def startTest(self, test: Any) -> None:
        missing.begin_test(method_of(test))
        self.test = RunningTest(**NAMES[id(test)])

    def stopTest(self, test: Any) -> None:
        if self.test:
            self.test.end()
        self.test = None

    def addError(self, test: Any, err: Any) -> None:
        if self.test:
            self.test.fail_with(err[1], False)
        elif self.setting_up:
            report_broken(err[1], ids=[NAMES[id(one)]["test_id"] for one in self.setting_up])

    def addFailure(self, test: Any, err: Any) -> None:
        if self.test:
            self.test.fail_with(err[1], True)

    def addSubTest(self, test: Any, subtest: Any, err: Any) -> None:
        if self.test and err:
            part = subtest.id()[len(test.id()):]
            self.test.fail_with(err[1], issubclass(err[0], test.failureException), part)

    def addSkip(self, test: Any, reason: str) -> None:
        if self.test:
            self.test.skip(reason)
        else:
            is_set_up = not isinstance(test, unittest.TestCase)
            report_skipped(self.setting_up if is_set_up else [test], reason)

    def addExpectedFailure(self, test: Any, err: Any) -> None:
        self.addSkip(test, "expected to fail")

    def addUnexpectedSuccess(self, test: Any) -> None:
        if self.test:
            self.test.fail("The test was expected to fail, and passed.")


class Suite(unittest.TestSuite):
    """Tells the judge which tests a class's or a module's set-up is for."""

    def _set_up_shared(self, step: str, test: Any, result: Result, group_of: Any) -> None:
        previous = getattr(result, "_previousTestClass", None)
        group = group_of(type(test))
        if previous is None or group_of(previous) != group:
            result.begin_set_up([one for one in result.tests if group_of(type(one)) == group])
        getattr(super(), step)(test, result)
        result.begin_set_up([])

    def _handleModuleFixture(self, test: Any, result: Result) -> None:
        self._set_up_shared("_handleModuleFixture", test, result, lambda kind: kind.__module__)

    def _handleClassSetUp(self, test: Any, result: Result) -> None:
        self._set_up_shared("_handleClassSetUp", test, result, lambda kind: kind)


def list_tests(tests: List[Any]) -> None:
    flags = ("__unittest_skip__", "__unittest_expecting_failure__")
    for test in tests:
        owners = (test, method_of(test))
        if any(getattr(owner, flag, False) for owner in owners for flag in flags):
            report_skipped([test], "")
        else:
            RunningTest(**NAMES[id(test)]).end()


def main() -> None:
    layout.offer_submission()
    missing.import_placeholders()
    missing.never_expect_missing_names(type(unittest.TestCase().assertRaises(Exception)))
    for tests in [load(file) for file in layout.test_files()]:
        if layout.MODE == "list":
            list_tests(tests)
        else:
            Suite(tests).run(Result(tests))
    finish()


main()
