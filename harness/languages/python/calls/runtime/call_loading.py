"""Loads a submission, and finds names in it."""

import builtins
import os
import sys

BUILD_FOLDER = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
# SourceFileLoader, without the time that importing importlib takes.
Loader = type(__loader__)

STANDARD_STREAMS = (0, 1, 2)
passed_over = []


def pass_over():
    """Called where a statement at the top level has failed: see prepare.py."""
    error = sys.exc_info()[1]
    if isinstance(error, MemoryError):
        raise error
    frame = error.__traceback__
    path = frame.tb_frame.f_code.co_filename
    why = f"{type(error).__name__}: {error}".rstrip(": ")
    passed_over.append((os.path.relpath(path, BUILD_FOLDER), frame.tb_lineno, why))


def flush_output():
    for stream in (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__):
        try:
            stream.flush()
        except (AttributeError, OSError, ValueError):
            pass  # The submission has closed or replaced it.


def silence_streams():
    flush_output()
    nothing = os.open(os.devnull, os.O_RDWR)
    for stream in STANDARD_STREAMS:
        os.dup2(nothing, stream)
    if nothing not in STANDARD_STREAMS:
        os.close(nothing)


def load_file(name, is_lone_file):
    path = os.path.join(BUILD_FOLDER, name)
    for module in list(sys.modules.values()):
        if getattr(module, "__file__", None) == path:
            return module
    # A lone file stays off the import path: bisect.py must be able to import bisect.
    module_name = "submission"
    if not is_lone_file:
        folder = os.path.dirname(path)
        sys.path[:0] = [folder, BUILD_FOLDER]
        in_package = folder != BUILD_FOLDER and os.path.exists(os.path.join(folder, "__init__.py"))
        stem = os.path.splitext(name if in_package else os.path.basename(name))[0]
        module_name = stem.replace("/", ".")
    module = type(sys)(module_name)
    module.__file__ = path
    module.__package__ = module_name.rpartition(".")[0]
    sys.modules.setdefault(module_name, module)
    exec(Loader(module_name, path).get_code(module_name), vars(module))
    return module


def load(files, is_lone_file):
    """Gives the global names of each file. Meanwhile, the case's streams are out of reach."""
    builtins.__casejudge_pass_over__ = pass_over
    sys.path.remove(os.path.dirname(os.path.abspath(__file__)))
    sys.argv[:] = [os.path.join(BUILD_FOLDER, files[0])]
    saved = [os.dup(stream) for stream in STANDARD_STREAMS]
    silence_streams()
    try:
        return [vars(load_file(name, is_lone_file)) for name in files]
    finally:
        flush_output()
        for stream, copy in zip(STANDARD_STREAMS, saved):
            os.dup2(copy, stream)
            os.close(copy)
        if getattr(sys.stdin, "closed", False):
            # As exit() leaves it.
            sys.stdin = open(0, encoding="utf-8", closefd=False)


def name_key(name):
    core = name.strip("_")
    return name.replace(core, core.replace("_", "").lower(), 1), name[:1].isupper()


def find_name(wanted, names):
    """As findName in course/calls/step.ts."""
    if wanted in names:
        return wanted
    return next((name for name in names if name_key(name) == name_key(wanted)), None)
