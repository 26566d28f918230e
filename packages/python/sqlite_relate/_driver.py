"""What differs between the sqlite3 module and apsw."""

import os
import sqlite3
import sys
from collections.abc import Iterator, Sequence
from typing import Any, Protocol

from ._errors import refusal


class Connection(Protocol):
    """A connection of the sqlite3 module or of apsw."""

    def cursor(self) -> Any: ...


def is_apsw(db: Connection) -> bool:
    return "apsw" in sys.modules and isinstance(db, sys.modules["apsw"].Connection)


def _errors_of(db: Connection) -> type[Exception]:
    return sys.modules["apsw"].Error if is_apsw(db) else sqlite3.Error  # type: ignore[no-any-return]


def _method(owner: object, name: str) -> Any:
    """Older versions of apsw spell their names without underscores."""
    return getattr(owner, name, None) or getattr(owner, name.replace("_", ""), None)


def load_library(db: Connection, file: str) -> None:
    enable, load = _method(db, "enable_load_extension"), _method(db, "load_extension")
    if enable is None:
        raise sqlite3.NotSupportedError(
            f"this Python ({sys.executable}) cannot load SQLite extensions: it was built without "
            "--enable-loadable-sqlite-extensions. Use one that can, such as Debian's /usr/bin/python3, or use apsw.")
    stem, suffix = os.path.splitext(file)
    enable(True)
    try:
        try:
            load(file)
            return
        except _errors_of(db) as error:
            if file + suffix not in str(error):
                raise
        # SQLite tried again with a suffix added, and reported only that there is no such file. Hence the other order.
        load(stem)
    finally:
        enable(False)


def rows(db: Connection, sql: str, parameters: Sequence[object]) -> Iterator[Any]:
    """Yields the rows of `sql` as tuples, whatever the connection makes of its own."""
    in_apsw = is_apsw(db)
    cursor = db.cursor()
    if in_apsw:
        _method(cursor, "set_row_trace")(lambda _, row: row)
    else:
        cursor.row_factory = None
    try:
        # `yield from` would close the cursor with the generator, which fails once the connection is closed.
        for row in cursor.execute(sql, parameters):
            yield row
    except _errors_of(db) as error:
        # Older versions of apsw start a message with the name of its class.
        if coded := refusal(str(error).removeprefix(f"{type(error).__name__}: "), in_apsw=in_apsw):
            raise coded from error
        raise
