"""Calls into SQL, with Python values as JSON both ways."""

import base64
import datetime
import decimal
import json
import uuid
from collections.abc import Iterator, Mapping
from typing import Any

from ._decode import decode
from ._driver import Connection, rows

_BYTES = (bytes, bytearray, memoryview)
_TEXTS = (datetime.date, datetime.time, decimal.Decimal, uuid.UUID)


def _as_json(value: object) -> object:
    if isinstance(value, _BYTES):
        return base64.b64encode(bytes(value)).decode()
    if isinstance(value, decimal.Decimal) and not value.is_finite():
        raise ValueError(f"{value!r} has no JSON form")
    if isinstance(value, _TEXTS):
        return value.isoformat() if isinstance(value, (datetime.date, datetime.time)) else str(value)
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"a value of type {type(value).__name__} has no JSON form")


def encode(value: object) -> str:
    return json.dumps(value, default=_as_json, allow_nan=False, separators=(",", ":"))


def _parameter(value: object) -> object:
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, _BYTES):
        return bytes(value)
    return _as_json(value) if isinstance(value, _TEXTS) else encode(value)


def query(db: Connection, sql: str, *arguments: object) -> Iterator[Any]:
    """Yields the decoded column of `sql`, in which `{}` stands for the arguments. A last one of None is left out."""
    parameters = [_parameter(argument) for argument in arguments]
    if parameters and parameters[-1] is None:
        parameters.pop()
    for (value,) in rows(db, sql.format(",".join("?" * len(parameters))), parameters):
        yield decode(value) if isinstance(value, (str, bytes)) else value


def call(db: Connection, function: str, *arguments: object) -> Any:
    (result,) = query(db, f"SELECT {function}({{}})", *arguments)
    return result
