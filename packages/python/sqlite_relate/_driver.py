"""What differs between the sqlite3 module and apsw."""

import contextlib
import os
import sqlite3
import sys
from collections.abc import Iterator, Sequence
from typing import Any, Protocol

from ._errors import refusal
from ._locks import lock_of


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


def unaltered(db: Connection, column: str) -> str:
    """SQL for the JSON in `column` that the `text_factory` of the sqlite3 module leaves alone."""
    return column if is_apsw(db) else f"CAST({column} AS BLOB)"


@contextlib.contextmanager
def _cursor(db: Connection) -> Iterator[Any]:
    """A cursor that gives tuples, whatever the connection makes of its own rows. Refusals leave as `RelateError`."""
    in_apsw = is_apsw(db)
    cursor = db.cursor()
    if in_apsw:
        _method(cursor, "set_row_trace")(lambda _, row: row)
    else:
        cursor.row_factory = None
    try:
        yield cursor
    except _errors_of(db) as error:
        # Older versions of apsw start a message with the name of its class.
        if coded := refusal(str(error).removeprefix(f"{type(error).__name__}: "), in_apsw=in_apsw):
            vars(coded).update(vars(error))  # The result codes, which a handler of the driver's errors may read.
            raise coded from error
        raise


def rows(db: Connection, sql: str, parameters: Sequence[object]) -> Iterator[Any]:
    """Yields the rows of `sql`. Other threads may use the connection between two of them."""
    lock = lock_of(db)
    with _cursor(db) as cursor:
        with lock:
            found = iter(cursor.execute(sql, parameters))
            row = next(found, None)
        while row is not None:
            yield row
            with lock:
                row = next(found, None)


def insert(db: Connection, sql: str, parameters: Sequence[object]) -> None:
    """Runs an INSERT, and returns only if it succeeded."""
    with lock_of(db), _cursor(db) as cursor:
        list(cursor.execute(sql, parameters))
        # The sqlite3 module raises nothing if another thread's own SQL has erased the error, but sets no `lastrowid`.
        if not is_apsw(db) and cursor.lastrowid is None:
            raise sqlite3.OperationalError("the write failed, and another thread's use of the connection erased why")
