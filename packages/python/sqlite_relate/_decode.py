"""Decodes a result. That must not fail, since the write behind it has committed."""

import decimal
import json
import re
from typing import Any

# A bracket, a string, or a number or a word. The text is valid JSON, so commas and colons say nothing new.
_TOKEN = re.compile(r'[\[\]{}]|"[^"\\]*(?:\\.[^"\\]*)*"|[^\s\[\]{},:"]+')
_INTEGER = re.compile(r"-?[0-9]+")


def decode(text: str | bytes) -> Any:
    try:
        return json.loads(text)
    except (RecursionError, ValueError):  # Python limits the depth, and the digits of an integer.
        return _decode_in_a_loop(text if isinstance(text, str) else text.decode(json.detect_encoding(text)))


def _decode_token(token: str) -> Any:
    if token in ("[", "{"):
        return [] if token == "[" else {}
    return int(decimal.Decimal(token)) if _INTEGER.fullmatch(token) else json.loads(token)


def _decode_in_a_loop(text: str) -> Any:
    root: list[Any] = []
    containers: list[Any] = [root]
    key = None
    for match in _TOKEN.finditer(text):
        if match[0] in ("]", "}"):
            containers.pop()
            continue
        value = _decode_token(match[0])
        if isinstance(containers[-1], list):
            containers[-1].append(value)
        elif key is None:
            key = value
        else:
            containers[-1][key], key = value, None
        if isinstance(value, (list, dict)):
            containers.append(value)
    return root[0]
