"""Values to and from the JSON of course/calls/value.ts.

Importing the module json would make a short case half as long again, so this uses its C core.
"""

import sys

try:
    from _json import encode_basestring, make_scanner
except ImportError:
    from json.encoder import encode_basestring
    from json.scanner import make_scanner

DEEPEST_VALUE = 200
LARGEST_PLAIN_INT = 2**53 - 1
OPAQUE_KINDS = {
    "function": "a function",
    "builtin_function_or_method": "a function",
    "method": "a method",
    "type": "a class",
    "module": "a module",
    "generator": "a generator",
}


def hashable(value):
    if isinstance(value, (list, tuple)):
        return tuple(map(hashable, value))
    return frozenset(value) if isinstance(value, set) else value


DECODERS = {
    "int": int,
    "float": float,
    "tuple": tuple,
    "set": lambda items: set(map(hashable, items)),
    "map": lambda entries: {hashable(key): value for key, value in entries},
}


def untagged(fields):
    if len(fields) == 1:
        ((tag, content),) = fields.items()
        if tag in DECODERS:
            return DECODERS[tag](content)
    return fields


class JsonSettings:
    strict = True
    object_hook = staticmethod(untagged)
    object_pairs_hook = None
    parse_float = parse_constant = float
    parse_int = int


def read_json(text):
    """Tagged values, such as {"tuple": [1]}, come out as what they stand for."""
    return make_scanner(JsonSettings())(text, 0)[0]


def tagged(tag, json):
    return '{"' + tag + '":' + json + "}"


def joined(parts):
    return "[" + ",".join(parts) + "]"


def opaque(description):
    return tagged("opaque", encode_basestring(description))


def int_json(number):
    digits = int.__repr__(number)
    return digits if abs(number) <= LARGEST_PLAIN_INT else tagged("int", f'"{digits}"')


def items_json(items, holders):
    # Long lists of small numbers are common, and the time counts against the limit.
    if set(map(type, items)) == {int} and max(map(abs, items)) <= LARGEST_PLAIN_INT:
        return joined(map(str, items))
    return joined([value_json(item, holders) for item in items])


def entries_json(entries, holders):
    return joined([joined([value_json(part, holders) for part in entry]) for entry in entries])


def fields_of(value):
    """An object of the standard library, such as a Fraction or a date, is known by its text."""
    kind = type(value)
    if "enum" in sys.modules and isinstance(value, sys.modules["enum"].Enum):
        return {"": f"{kind.__name__}.{value.name}"}
    fields = dict(getattr(value, "__dict__", {}))
    if kind.__module__ not in getattr(sys, "stdlib_module_names", ()):
        for ancestor in kind.__mro__:
            slots = getattr(ancestor, "__slots__", ())
            fields.update({name: getattr(value, name) for name in slots if hasattr(value, name)})
    return fields if fields or kind.__repr__ is object.__repr__ else {"": repr(value)}


def compound_json(value, holders):
    if isinstance(value, list):
        return items_json(value, holders)
    if isinstance(value, tuple):
        return tagged("tuple", items_json(value, holders))
    if isinstance(value, (set, frozenset)):
        return tagged("set", items_json(value, holders))
    if isinstance(value, dict):
        return tagged("map", entries_json(value.items(), holders))
    kind = type(value)
    if kind.__module__ in ("numpy", "array") and hasattr(value, "tolist"):
        return value_json(value.tolist(), holders)
    if kind.__name__ in OPAQUE_KINDS:
        return opaque(OPAQUE_KINDS[kind.__name__])
    if kind.__module__ in ("builtins", "itertools") and hasattr(value, "__next__"):
        return opaque(f"an iterator ({kind.__name__})")
    fields = entries_json(fields_of(value).items(), holders)
    return '{"object":' + encode_basestring(kind.__name__) + ',"fields":' + fields + "}"


def value_json(value, holders=()):
    """`holders` are the ids of the collections that the value lies in."""
    if value is None:
        return "null"
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int):
        return int_json(value)
    if isinstance(value, float):
        return tagged("float", f'"{float.__repr__(value)}"')
    if isinstance(value, str):
        return encode_basestring(value)
    if id(value) in holders:
        return opaque("a value that holds itself")
    if len(holders) >= DEEPEST_VALUE:
        return opaque("a value that is nested too deeply")
    return compound_json(value, (*holders, id(value)))
