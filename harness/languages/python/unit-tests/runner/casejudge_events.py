"""Reports tests to the judge, as ../../../unit-tests/events.ts describes."""

import linecache
import os
import re
import sys
import traceback

# By name, so that a test which replaces one of these does not replace ours.
from json import dumps
from os import _exit, fstat, write
from resource import RUSAGE_SELF, getrusage
from time import perf_counter, process_time
from typing import Any, List, NoReturn, Optional

import casejudge_missing as missing
from casejudge_layout import MODE, OWN_NAMES, ROOT

LONGEST_TEXT = 4000
SHOWN_FRAMES = 30
SHOWN_FAILURES = 5
IMPORT_ERRORS = (ImportError, SyntaxError, NameError, AttributeError)
# An object's address, and advice that only someone who runs the framework can take.
NOISE = re.compile(r" at 0x[0-9a-f]+(?=>)|\s*Use -v to get more diff|, use '-vv' to show"
                   r"| Set self.maxDiff to None to see it.")

_events = os.open(".casejudge-events", os.O_WRONLY | os.O_CREAT | os.O_APPEND)
_output = os.dup(1)
_stdout = sys.stdout


def emit(event: str, **fields: Any) -> None:
    given = {key: value for key, value in fields.items() if value is not None}
    write(_events, (dumps({"event": event, **given}) + "\n").encode())


def printed_bytes() -> int:
    try:
        _stdout.flush()
    except (OSError, ValueError):
        pass  # The submission has closed it.
    return fstat(_output).st_size


def finish() -> NoReturn:
    """Threads that the submission left must not keep the process alive."""
    printed_bytes()
    _exit(0)


def _name_in_root(path: str) -> Optional[str]:
    if path.startswith(ROOT + "/"):
        return os.path.normpath(path[len(ROOT) + 1:])
    return None if path.startswith(("/", "<")) else os.path.normpath(path)


def describe(error: BaseException) -> str:
    """Its type and text, as a traceback ends."""
    text = "".join(traceback.format_exception_only(type(error), error)).strip()
    return NOISE.sub("", text[:LONGEST_TEXT].replace(ROOT + "/", ""))


def _frames_of(error: BaseException) -> List[traceback.FrameSummary]:
    """Those of the tests and the submission, by their names in the working folder."""
    frames = []
    for frame, line in traceback.walk_tb(error.__traceback__):
        name = _name_in_root(frame.f_code.co_filename)
        if name:
            function = frame.f_code.co_name
            frames.append(traceback.FrameSummary(name, line, function, lookup_line=False))
    return frames


def _trace(frames: List[traceback.FrameSummary], ending: str) -> Optional[str]:
    if not frames:
        return None
    lines = ["Traceback (most recent call last):"]
    for frame in frames[:-SHOWN_FRAMES][:1] + frames[-SHOWN_FRAMES:]:
        name = OWN_NAMES.get(frame.filename, frame.filename)
        lines.append(f'  File "{name}", line {frame.lineno}, in {frame.name}')
        source = linecache.getline(os.path.join(ROOT, frame.filename), frame.lineno or 0).strip()
        if source:
            lines.append(f"    {source}")
    return "\n".join([*lines, ending, ""])


def report_broken(error: BaseException, **tests: Any) -> None:
    """Code that tests share may hold the values of hidden ones, so it is not quoted."""
    frames = _frames_of(error)
    own = [frame for frame in frames if frame.filename in OWN_NAMES]
    is_for_instructor = MODE != "chosen"
    failed_at_import = own[0].name == "<module>" if own else isinstance(error, IMPORT_ERRORS)
    message = describe(error) if failed_at_import or is_for_instructor else type(error).__name__
    trace = _trace(frames if is_for_instructor else own, message)
    emit("broken", message=message, trace=trace, **tests)


class RunningTest:
    """One test, from its start to its end. The first failure among its parts decides."""

    def __init__(self, test_id: str, **names: Optional[str]) -> None:
        self._id = test_id
        self._status = "passed"
        self._messages: List[str] = []
        self._trace: Optional[str] = None
        emit("start", id=test_id, printedBytes=printed_bytes(), **names)
        self._cpu_start = process_time()
        self._wall_start = perf_counter()

    def discount(self, cpu_seconds: float) -> None:
        """For work that it shares with other tests."""
        self._cpu_start += cpu_seconds

    def skip(self, reason: str) -> None:
        if self._status == "passed":
            self._status = "skipped"
            self._messages = [reason]

    def fail(self, message: str, status: str = "failed", trace: Optional[str] = None) -> None:
        if self._status in ("passed", "skipped"):
            self._status, self._messages, self._trace = status, [], trace
        if message not in self._messages:
            self._messages.append(message)

    def fail_with(self, error: BaseException, is_assertion: bool, part: str = "") -> None:
        """`part` names a sub-test."""
        frames = _frames_of(error)
        ending = describe(error)
        # An assert in the student's own code is a crash, and no finding of the test.
        is_finding = is_assertion and not (frames and frames[-1].filename in OWN_NAMES)
        message = (ending.partition(": ")[2] or ending) if is_finding else ending
        status = "failed" if is_finding else "error"
        self.fail(f"{part} {message}".strip(), status, _trace(frames, ending))

    def end(self) -> None:
        if missing.uses and self._status != "skipped":
            # Whatever else went wrong may only follow from this.
            self._status, self._messages = "error", [f"ImportError: {missing.uses[0]}"]
        messages = self._messages[:SHOWN_FAILURES]
        if len(self._messages) > SHOWN_FAILURES:
            messages.append(f"and {len(self._messages) - SHOWN_FAILURES} more")
        emit(
            "end",
            id=self._id,
            status=self._status,
            message="\n".join(messages),
            trace=self._trace,
            cpuMs=max(0, 1000 * (process_time() - self._cpu_start)),
            wallMs=max(0, 1000 * (perf_counter() - self._wall_start)),
            memoryKiB=getrusage(RUSAGE_SELF).ru_maxrss,
            printedBytes=printed_bytes(),
        )
