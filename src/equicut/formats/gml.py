"""GML: nested lists of keys and values.

networkx's reader refuses text that is not ASCII and undeclared parallel edges, both of which are
common, and it recurses on nesting. The grammar is small enough to read here.
"""

import html
import re
from collections.abc import Iterator

from equicut.errors import InputError
from equicut.formats.attributes import Element, build_from_elements
from equicut.formats.options import Reading
from equicut.graph import Graph

_TOKEN = re.compile(r'"[^"]*"|#.*|[\[\]\n"]|[^\s\[\]"]+')
_ENTITY = re.compile(r"&#?\w{1,32};")
_IDS = {"node": ("id",), "edge": ("source", "target")}
_MAX_DEPTH = 100


def read(data: bytes, reading: Reading) -> Graph:
    found: dict[str, list[Element]] = {"graph": [], "node": [], "edge": []}
    for path, element in _lists(data.decode()):
        match path:
            case ["graph"]:
                found["graph"].append(element)
            case ["graph", "node" | "edge" as kind]:
                for key in _IDS[kind]:
                    if key not in element.attributes:
                        raise InputError(f"line {element.line}: this {kind} has no {key}")
                element.ids = tuple(element.attributes.pop(key) for key in _IDS[kind])
                found[kind].append(element)
    if len(found["graph"]) != 1:
        raise InputError(f"expected one 'graph [ ... ]', but found {len(found['graph'])}")
    directed = found["graph"][0].attributes.get("directed", "0") != "0"
    return build_from_elements(found["node"], found["edge"], directed, True, reading)


def _lists(text: str) -> Iterator[tuple[list[str], Element]]:
    """Yield each list as it closes, with the keys that lead to it."""
    path: list[str] = []
    open_lists = [Element(1)]
    key = None
    for line, token in _tokens(text):
        if key is None and token == "]" and path:
            yield path, open_lists.pop()
            path.pop()
        elif key is None:
            if not (token[0].isalpha() or token[0] == "_"):
                raise InputError(f"line {line}: expected a key, but found {token!r:.60}")
            key = token
        elif token == "[":
            if len(path) == _MAX_DEPTH:
                raise InputError(f"line {line}: lists are nested more than {_MAX_DEPTH} deep")
            path.append(key.lower())
            open_lists.append(Element(line))
            key = None
        elif token in ("]", '"'):
            raise InputError(f"line {line}: the value of {key!r:.60} is missing or not closed")
        else:
            open_lists[-1].attributes[key] = _value(token)
            key = None
    if path:
        raise InputError(f"line {open_lists[-1].line}: this '[' is never closed")


def _tokens(text: str) -> Iterator[tuple[int, str]]:
    line = 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] not in "#\n":
            yield line, token
        line += token.count("\n")


def _value(token: str) -> str:
    if token[0] != '"':
        return token
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1])
