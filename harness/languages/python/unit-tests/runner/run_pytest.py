"""Runs the instructor's tests under pytest, and reports each to the judge."""

import gc

# Starting pytest leaves no garbage, so looking for some only slows it. See `Reporter`.
gc.disable()

import os
import sys
import unittest
from collections import Counter
from time import process_time
from typing import Any, Dict, Iterator, List, Optional

import casejudge_layout as layout
import casejudge_missing as missing
from casejudge_events import RunningTest, emit, finish, report_broken

import pytest

ARGUMENTS = [
    *("-c", layout.SETTINGS or os.path.join(layout.RUNNER_FOLDER, "no-settings.ini")),
    *("--rootdir", layout.ROOT, "--confcutdir", layout.ROOT),
    # What a test prints goes to the judge, even if the test never ends.
    "--capture=no",
    # pytest's own tracebacks are slow to make, and are not used.
    "--tb=native",
    "--color=no",
    "--maxfail=0",
    "--continue-on-collection-errors",
    *("-p", "no:cacheprovider", "-p", "no:randomly"),
    # These serve only a person at a terminal, and take time to load.
    *("-p", "no:pastebin", "-p", "no:setuponly", "-p", "no:setupplan"),
    # Plug-ins load their libraries to write a header, and a full diff can take minutes.
    "--verbosity=0",
]


def definition_of(item: Any) -> Any:
    return getattr(item, "cls", None) or getattr(item, "function", None)


def sub_test_of(report: Any) -> str:
    """As "(n=2)". The head line of a sub-test's report is that of its test, and then this."""
    return report.head_line[len(report.location[2]):] if hasattr(report, "context") else ""


def is_marked_to_skip(item: Any) -> bool:
    """For listing, when no test is run to find out."""
    for mark in item.iter_markers():
        condition = mark.kwargs.get("condition", mark.args[0] if mark.args else True)
        if mark.name == "skip" or (mark.name in ("skipif", "xfail") and condition is True):
            return True
    flags = ("__unittest_skip__", "__unittest_expecting_failure__")
    owners = [getattr(item, owner, None) for owner in ("function", "cls")]
    return any(getattr(owner, flag, False) for owner in owners for flag in flags)


class Reporter:
    """The plug-in. Each of its methods is a hook of pytest."""

    def __init__(self) -> None:
        self.stdout = sys.stdout
        self.names: Dict[Any, Dict[str, Any]] = {}
        self.waiting: List[Any] = []
        self.test: Optional[RunningTest] = None
        self.error: Optional[BaseException] = None

    @pytest.hookimpl(hookwrapper=True)
    def pytest_load_initial_conftests(self) -> Iterator[None]:
        gc.freeze()
        gc.enable()
        layout.offer_submission()
        missing.import_placeholders()
        outcome = yield
        if outcome.excinfo:
            error = outcome.excinfo[1]
            report_broken(error.__cause__ or error)
            finish()

    def pytest_sessionstart(self) -> None:
        sys.stdout = self.stdout

    @pytest.hookimpl(hookwrapper=True)
    def pytest_make_collect_report(self, collector: Any) -> Iterator[None]:
        outcome = yield
        file = collector.nodeid.split("::")[0]
        file = file if file in layout.test_files() else None
        if outcome.excinfo:
            report_broken(outcome.excinfo[1], file=file)
            finish()
        report = outcome.get_result()
        if report.failed:
            error = report.call.excinfo.value
            is_wrapper = isinstance(error, pytest.Collector.CollectError)
            report_broken((is_wrapper and error.__cause__) or error, file=file)
        elif report.skipped:
            emit("broken", file=file, message=f"the whole file was skipped ({report.longrepr[2]})")

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items: List[Any]) -> None:
        items[:] = [item for item in items if not layout.is_submitted(definition_of(item))]
        counts: Counter = Counter()
        for item in items:
            path = item.nodeid.split("[")[0] if hasattr(item, "callspec") else item.nodeid
            counts[path] += 1
            file, _, family = path.partition("::")
            family = family.replace("::", ".")
            self.names[item] = {
                # By position, since the submission may supply a parameter's name.
                "test_id": f"{path}#{counts[path]}",
                "name": family + item.nodeid[len(path):],
                "file": file,
                "family": family if hasattr(item, "callspec") else None,
            }
        items[:] = [item for item in items if layout.is_chosen(self.names[item]["test_id"])]
        self.waiting = list(items)
        if "hypothesis.core" in sys.modules:
            # Every student meets the same examples.
            setattr(sys.modules["hypothesis.core"], "global_force_seed", 0)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self) -> None:
        if layout.MODE != "list":
            return
        for item in self.waiting:
            test = RunningTest(**self.names[item])
            if is_marked_to_skip(item):
                test.skip("")
            test.end()
        finish()

    @pytest.hookimpl(hookwrapper=True)
    def pytest_runtest_protocol(self, item: Any) -> Iterator[None]:
        parameters = item.callspec.params.values() if hasattr(item, "callspec") else ()
        missing.begin_test(getattr(item, "function", None), parameters)
        self.test = test = RunningTest(**self.names[item])
        outcome = yield
        if outcome.excinfo:
            # As after KeyboardInterrupt, pytest stops here. The judge goes on in a new process.
            finish()
        test.end()
        self.test = None
        self.waiting.remove(item)

    @pytest.hookimpl(hookwrapper=True)
    def pytest_fixture_setup(self, fixturedef: Any, request: Any) -> Iterator[None]:
        if request.scope == "function" or not self.test:
            yield
            return
        users = [
            item
            for item in self.waiting
            if fixturedef.argname in getattr(item, "fixturenames", ())
            and request.node in item.listchain()
        ]
        # With parameters it is set up anew for some of them, and that may go well.
        shared = users[:1] if hasattr(request, "param") else users
        emit("set-up", ids=[self.names[item]["test_id"] for item in shared])
        started = process_time()
        yield
        self.test.discount(process_time() - started)
        emit("set-up", ids=[])

    @pytest.hookimpl(hookwrapper=True, tryfirst=True)
    def pytest_runtest_makereport(self, call: Any) -> Iterator[None]:
        started = process_time()
        yield
        self.error = call.excinfo.value if call.excinfo else None
        if self.test:
            self.test.discount(process_time() - started)

    def pytest_runtest_logreport(self, report: Any) -> None:
        if not self.test:
            return
        if report.failed and self.error is not None:
            is_assertion = isinstance(self.error, (AssertionError, pytest.fail.Exception))
            self.test.fail_with(self.error, is_assertion, sub_test_of(report))
        elif report.failed:
            self.test.fail(str(report.longrepr))
        elif report.skipped:
            is_expected = hasattr(report, "wasxfail")
            reason = "expected to fail" if is_expected else report.longrepr[2]
            self.test.skip(reason.replace("Skipped: ", "", 1))
        # It keeps the test's variables alive.
        self.error = None

    def pytest_sessionfinish(self) -> None:
        finish()


def main() -> None:
    reporter = Reporter()
    # Rewriting the asserts of every installed plug-in would take as long as the rest of the start.
    # pytest saves that work beside them, where a confined run cannot write.
    setattr(pytest.Config, "_mark_plugins_for_rewrite", lambda *arguments: None)
    missing.never_expect_missing_names(type(pytest.raises(Exception)))
    missing.never_expect_missing_names(type(unittest.TestCase().assertRaises(Exception)))
    # pytest's own report keeps the stream that it finds at its start.
    sys.stdout = open(os.devnull, "w")
    try:
        pytest.main([*ARGUMENTS, *layout.test_files()], plugins=[reporter])
    except BaseException as error:
        report_broken(error)
    finish()


main()
