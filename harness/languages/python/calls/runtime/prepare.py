"""Compiles a submission and the caller once, so that no case pays for it.

Each file of the submission is compiled without its trial code, and so that a failing statement at
its top level does not keep the functions below it from being defined. Its source stays as it is.
"""

# The modules ast and importlib.util each take longer to import than all of this takes to run.
import _ast as ast
import marshal
import os
import sys
from _frozen_importlib_external import MAGIC_NUMBER, cache_from_source

from call_values import read_json

HERE = os.path.dirname(os.path.abspath(__file__))
CALLER_FILES = ["call_loading.py", "call_steps.py", "call_values.py"]

# The header of PEP 552, for a compiled file that is never checked against its source.
UNCHECKED_HEADER = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)


def read(path):
    with open(path, "rb") as file:
        return file.read()


def save(code, source_path):
    path = cache_from_source(source_path)
    os.makedirs(os.path.dirname(path), exist_ok=True)
    with open(path, "wb") as file:
        file.write(UNCHECKED_HEADER + marshal.dumps(code))


def must_stay_first(statement):
    if isinstance(statement, ast.ImportFrom):
        return statement.module == "__future__"
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def guarded(statement):
    if must_stay_first(statement):
        return statement
    place = {"lineno": statement.lineno, "col_offset": 0}
    place.update(end_lineno=statement.lineno, end_col_offset=0)
    pass_over = ast.Name("__casejudge_pass_over__", ast.Load(), **place)
    call = ast.Expr(ast.Call(pass_over, [], [], **place), **place)
    return ast.Try([statement], [ast.ExceptHandler(None, None, [call], **place)], [], [], **place)


def compile_submitted(name, left_out):
    source = read(name)
    # An error in the trial code is an error all the same, and only this finds every one.
    code = compile(source, name, "exec")
    try:
        tree = compile(source, name, "exec", ast.PyCF_ONLY_AST)
        kept = [one for one in tree.body if [one.lineno, one.col_offset] not in left_out]
        tree.body = [guarded(statement) for statement in kept]
        return compile(tree, name, "exec")
    except (RecursionError, SyntaxError):
        # It is nested as deeply as Python allows, and has no room for a guard.
        return code


def main():
    sys.tracebacklimit = 0
    preparation = read_json(read(os.path.join(HERE, "preparation.json")).decode())
    for name, left_out in preparation["leftOut"].items():
        try:
            save(compile_submitted(name, left_out), name)
        except (SyntaxError, ValueError):
            if name in preparation["loaded"]:
                raise
    for name in CALLER_FILES:
        path = os.path.join(HERE, name)
        save(compile(read(path), name, "exec"), path)


main()
