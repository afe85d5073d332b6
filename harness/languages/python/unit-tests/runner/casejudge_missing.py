"""Lets a name that the submission lacks cost the tests that use it, and only those.

`from prime import a, b` would fail a whole file for want of `b`, so `b` is imported as a
placeholder. A test may catch what that raises, or only look at it, so uses are also recorded.
"""

import builtins
import dis
import inspect
import linecache
import sys
import types
from typing import Any, Iterator, List, NoReturn

from casejudge_layout import OWN_MODULES, is_instructors

# The errors of the placeholders that the running test has used.
uses: List[ImportError] = []

_real_import = builtins.__import__
_has_placeholders = False


class Placeholder:
    def __init__(self, module: str, name: str) -> None:
        self._name = name
        self._message = f"cannot import name '{name}' from '{module}', which does not define it"

    def _record_use(self) -> ImportError:
        uses.append(ImportError(self._message))
        return uses[-1]

    def _refuse(self, *args: Any, **keywords: Any) -> NoReturn:
        raise self._record_use()

    __call__ = __bool__ = __eq__ = __iter__ = __getitem__ = _refuse
    __instancecheck__ = __subclasscheck__ = __mro_entries__ = _refuse
    __hash__ = object.__hash__

    def __getattr__(self, name: str) -> NoReturn:
        # Frameworks ask these of every global as they look for tests.
        if name.startswith("_"):
            raise AttributeError(name)
        self._refuse()

    def __repr__(self) -> str:
        return f"<missing {self._name}>"


def _is_submitted(module: Any) -> bool:
    return isinstance(module, types.ModuleType) and module.__name__.split(".")[0] in OWN_MODULES


def _is_plain_import(frame: types.FrameType) -> bool:
    """One that is indented lies in a test, or in a `try` that deals with the missing name."""
    path = frame.f_code.co_filename
    return is_instructors(path) and linecache.getline(path, frame.f_lineno).startswith("from")


def _import(name: str, globals: Any = None, locals: Any = None, fromlist: Any = (),
            level: int = 0) -> Any:
    global _has_placeholders
    module = _real_import(name, globals, locals, fromlist, level)
    if not fromlist or "*" in fromlist or not _is_submitted(module):
        return module
    absent = [wanted for wanted in fromlist if not hasattr(module, wanted)]
    if not absent or not _is_plain_import(sys._getframe(1)):
        return module
    _has_placeholders = True
    return types.SimpleNamespace(**{
        wanted: getattr(module, wanted, Placeholder(module.__name__, wanted)) for wanted in fromlist
    })


def import_placeholders() -> None:
    builtins.__import__ = _import


def _global_names(code: types.CodeType) -> Iterator[str]:
    for instruction in dis.get_instructions(code):
        if instruction.opname == "LOAD_GLOBAL":
            yield instruction.argval
        elif isinstance(instruction.argval, types.CodeType):
            yield from _global_names(instruction.argval)


def begin_test(function: Any, parameters: Any = ()) -> None:
    """`assert callable(b)` must fail too, so to name a placeholder counts as a use."""
    uses.clear()
    if not _has_placeholders:
        return
    values = list(parameters)
    function = inspect.unwrap(function)
    if hasattr(function, "__code__"):
        values += map(function.__globals__.get, _global_names(function.__code__))
    for value in values:
        if type(value) is Placeholder:
            value._record_use()


def _is_missing_name(error: Any, trace: Any) -> bool:
    """As from `prime.b()` or `stack.b()`, or from `b()` after `from prime import *`."""
    while trace and trace.tb_next:
        trace = trace.tb_next
    if not trace or not is_instructors(trace.tb_frame.f_code.co_filename):
        return False
    # Python has told whose attribute it was since 3.10.
    owner = getattr(error, "obj", None)
    owning_class = owner if isinstance(owner, type) else type(owner)
    is_students = _is_submitted(owner) or _is_submitted(sys.modules.get(owning_class.__module__))
    return type(error) is NameError or (type(error) is AttributeError and is_students)


def _expected_by(context: Any) -> tuple:
    """The first name is unittest's, and the others are those of pytest's versions."""
    names = ("expected", "expected_exceptions", "expected_exception")
    expected = next((getattr(context, name) for name in names if hasattr(context, name)), ())
    return expected if isinstance(expected, tuple) else (expected,)


def never_expect_missing_names(context_class: Any) -> None:
    """Keeps the context of `pytest.raises` or `assertRaises` from taking one for what it awaits."""
    real_exit = context_class.__exit__

    def exit_context(context: Any, kind: Any, error: Any, trace: Any) -> bool:
        # A test that awaits AttributeError itself may check that an attribute is private.
        if _is_missing_name(error, trace) and kind not in _expected_by(context):
            return False
        return real_exit(context, kind, error, trace)

    context_class.__exit__ = exit_context
