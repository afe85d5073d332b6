"""The caller for Python: see languages/calls/protocol.ts."""

import builtins
import io
import os
import sys

from call_loading import find_name, flush_output, load, passed_over, silence_streams
from call_values import encode_basestring as quoted
from call_values import joined, read_json, tagged, value_json

REQUEST_FILE = ".casejudge-request"
REPLY_PATH = os.path.abspath(".casejudge-reply")
OWN_FOLDER = os.path.dirname(os.path.abspath(__file__))
CODE_NAME = "<case>"
LIBRARY_PATH = sys.path[1:]


class Refused(BaseException):
    """The submission cannot be called as the case asks. It carries the reply."""


def missing(name, owner=None):
    of = "" if owner is None else ',"of":' + quoted(class_name(owner))
    return Refused('{"missing":' + quoted(name) + of + "}")


def unfit(sentence):
    return Refused(tagged("unfit", quoted(sentence)))


def class_name(owner):
    return (owner if isinstance(owner, type) else type(owner)).__name__


def reply(json):
    # Half of a surrogate pair becomes the escape that JSON has for it.
    with open(REPLY_PATH, "a", encoding="utf-8", errors="backslashreplace") as file:
        file.write(json + "\n")


def library(name):
    """Imports a standard module, whatever the submission's files are called."""
    path, sys.path = sys.path, LIBRARY_PATH
    try:
        return __import__(name)
    finally:
        sys.path = path


def submitted_frames(error):
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename.startswith((OWN_FOLDER, CODE_NAME)):
        frames = frames.tb_next
    return frames


def thrown_json(error):
    frames = submitted_frames(error)
    stderr, sys.stderr = sys.stderr, io.StringIO()
    sys.__excepthook__(type(error), error.with_traceback(frames), frames)
    trace, sys.stderr = sys.stderr.getvalue(), stderr
    try:
        message = str(error)
    except Exception:
        message = ""  # Its own __str__ is broken.
    names = joined(quoted(kind.__name__) for kind in type(error).__mro__[:-1])
    return f'{{"names":{names},"message":{quoted(message)},"trace":{quoted(trace)}}}'


def require_self(name, function):
    """inspect has no signature for a method without parameters."""
    method = function.__init__ if isinstance(function, type) else function
    code = getattr(method, "__code__", None) if hasattr(method, "__self__") else None
    if code and code.co_argcount == 0 and not code.co_flags & library("inspect").CO_VARARGS:
        raise unfit(f"{name} lacks its first parameter, self.")


def require_fit(name, function, args):
    try:
        signature = library("inspect").signature(function)
    except (TypeError, ValueError):
        return  # A built-in function may have none.
    try:
        signature.bind(*args)
    except TypeError:
        given = f"{len(args)} argument{'' if len(args) == 1 else 's'}"
        parameters = ", ".join(signature.parameters)
        raise unfit(f"{name}({parameters}) cannot be called with {given}.") from None


def call(name, function, args):
    if not callable(function):
        raise unfit(f"{name} is not a function, so it cannot be called.")
    try:
        result = function(*args)
    except TypeError:
        require_self(name, function)
        require_fit(name, function, args)
        raise
    return library("asyncio").run(result) if type(result).__name__ == "coroutine" else result


class Case:
    def __init__(self, files, may_be_built_in):
        self.files = files
        self.may_be_built_in = may_be_built_in
        self.variables = {}

    def look_up(self, name):
        if name in self.variables:
            return self.variables[name]
        for names in self.files:
            found = find_name(name, names)
            if found:
                return names[found]
        if name in self.may_be_built_in and hasattr(builtins, name):
            return getattr(builtins, name)
        if name in self.may_be_built_in and name in ("math", "cmath"):
            return library(name)
        raise missing(name)

    def member(self, expression):
        owner = self.evaluate(expression["target"])
        found = find_name(expression["name"], dir(owner))
        if found:
            return getattr(owner, found)
        try:
            return getattr(owner, expression["name"])
        except AttributeError:
            raise missing(expression["name"], owner) from None

    def run_code(self, text):
        scope = {"__builtins__": {"__import__": __import__}, "__name__": "case"}
        for name in words_in(text):
            try:
                scope[name] = self.look_up(name)
            except Refused:
                pass  # It may be no name at all, or one that the code itself gives a value.
        given = dict(scope)
        try:
            code = compile(text, CODE_NAME, "eval")
        except SyntaxError:
            code = compile(text, CODE_NAME, "exec")
        try:
            return eval(code, scope)
        except (NameError, AttributeError, TypeError) as error:
            if submitted_frames(error):
                raise
            if isinstance(error, NameError):
                raise missing(str(error).split("'")[1]) from None
            raise unfit(f"The case cannot use the submission: {error}.") from None
        finally:
            changed = [name for name in scope if given.get(name, given) is not scope[name]]
            self.variables.update({name: scope[name] for name in changed})

    def evaluate(self, expression):
        kind = expression["kind"]
        if kind == "literal":
            return expression["value"]
        if kind == "list":
            return [self.evaluate(item) for item in expression["items"]]
        if kind == "code":
            return self.run_code(expression["text"])
        name = expression["name"]
        found = self.member(expression) if "target" in expression else self.look_up(name)
        if kind != "call":
            return found
        return call(name, found, [self.evaluate(arg) for arg in expression["args"]])

    def take(self, step):
        """Replies, and tells whether to go on."""
        try:
            result = self.evaluate(step["expression"])
        except Refused as refusal:
            reply(refusal.args[0])
            return False
        except SystemExit:
            raise
        except BaseException as error:
            reply(tagged("threw", thrown_json(error)))
            return step["isChecked"]
        if "assigns" in step:
            self.variables[step["assigns"]] = result
        reply(tagged("returned", value_json(result if step["isChecked"] else None)))
        return True


def words_in(code):
    return set("".join(sign if sign.isalnum() or sign == "_" else " " for sign in code).split())


def passed_over_json(file, line, why):
    return f'{{"file":{quoted(file)},"line":{line},"why":{quoted(why)}}}'


def main():
    with open(REQUEST_FILE, encoding="utf-8") as file:
        request = read_json(file.read())
    os.remove(REQUEST_FILE)
    case = Case(load(request["files"], request["isLoneFile"]), request["mayBeBuiltIn"])
    reply('{"ready":true,"passedOver":' + joined(passed_over_json(*p) for p in passed_over) + "}")
    for step in request["steps"]:
        if not case.take(step):
            break
    has_threads = "threading" in sys.modules and sys.modules["threading"].active_count() > 1
    if has_threads or "checksFiles" not in request:
        flush_output()
        os._exit(0)
    # A usual exit writes out the files that were left open, but takes longer than most calls.
    silence_streams()
