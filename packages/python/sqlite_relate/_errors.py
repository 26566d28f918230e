"""The extension's errors as exceptions."""

import re
import sqlite3

_CODE = re.compile(r"([A-Z_]{2,}): ")
_PATH = re.compile(r".* \(at (.*)\)", re.DOTALL)


class RelateError(sqlite3.DatabaseError):
    """The extension refused a request. SQLite's own error is the `__cause__`."""

    code: str
    """The stable name of the failure, such as `NOT_FOUND`."""
    path: str | None
    """The place in the request, such as `data.tags.connect[1]`."""


def coded(error: sqlite3.Error) -> RelateError | None:
    """Gives None for an error that is SQLite's own, such as a busy database."""
    code = _CODE.match(str(error))
    if not code:
        return None
    path = _PATH.fullmatch(str(error))
    result = RelateError(str(error))
    result.code, result.path = code[1], path[1] if path else None
    return result
