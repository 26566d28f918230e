"""The extension's errors as exceptions."""

import functools
import re
import sqlite3
import sys
from typing import Any

_CODE = re.compile(r"([A-Z_]{2,}): ")
_PATH = re.compile(r".* \(at (.*)\)", re.DOTALL)


class RelateError(sqlite3.DatabaseError):
    """The extension refused a request. SQLite's own error is the `__cause__`."""

    code: str
    """The stable name of the failure, such as `NOT_FOUND`."""
    path: str | None
    """The place in the request, such as `data.tags.connect[1]`."""


class ConstraintError(RelateError, sqlite3.IntegrityError):
    """`CONSTRAINT` or `REQUIRED_RELATION`: the write would break a rule of the schema."""


class ConflictError(ConstraintError):
    """`CONFLICT`: a unique key is taken, or a row belongs to another parent."""


class NotFoundError(RelateError):
    """`NOT_FOUND`: a row or a link that the request names is missing."""


class ForbiddenError(RelateError):
    """`FORBIDDEN`: the role does not allow the request."""


_CLASSES: dict[str, type[RelateError]] = {
    "CONSTRAINT": ConstraintError, "REQUIRED_RELATION": ConstraintError, "CONFLICT": ConflictError,
    "NOT_FOUND": NotFoundError, "FORBIDDEN": ForbiddenError}


@functools.cache
def _for_apsw(code: str) -> type[RelateError]:
    """A subclass of the class for `code` that apsw's own `except` clauses catch too."""
    apsw = sys.modules["apsw"]
    ours = _CLASSES.get(code, RelateError)

    def reduce(error: RelateError) -> tuple[Any, ...]:
        return ours, error.args, vars(error)  # pickle cannot find this class by its name.

    theirs = apsw.ConstraintError if issubclass(ours, ConstraintError) else apsw.Error
    return type(ours.__name__, (ours, theirs), {"__module__": ours.__module__, "__reduce__": reduce})


def refusal(message: str, *, in_apsw: bool) -> RelateError | None:
    """The exception for a message with a code. None for one that is SQLite's own, such as that of a busy database."""
    code = _CODE.match(message)
    if not code:
        return None
    path = _PATH.fullmatch(message)
    error = (_for_apsw(code[1]) if in_apsw else _CLASSES.get(code[1], RelateError))(message)
    error.code, error.path = code[1], path[1] if path else None
    return error
