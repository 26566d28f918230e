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


def _as_json(value: object) -> object:
    if isinstance(value, (bytes, bytearray, memoryview)):
        return base64.b64encode(bytes(value)).decode()
    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    if isinstance(value, (decimal.Decimal, uuid.UUID)):
        return str(value)
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"a value of type {type(value).__name__} has no JSON form")


def _parameter(value: object) -> object:
    if value is None or isinstance(value, (str, bytes, int, float)):
        return value
    if isinstance(value, (bytearray, memoryview)):
        return bytes(value)
    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    if isinstance(value, (decimal.Decimal, uuid.UUID)):
        return str(value)
    return json.dumps(value, default=_as_json, allow_nan=False, separators=(",", ":"))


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
