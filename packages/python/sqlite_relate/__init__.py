"""Nested writes and nested JSON reads for SQLite.

After `load(db)`, each function here calls the SQL function of the same name, with the same arguments after `db`.
Dicts and lists go in as JSON, and results come back decoded.
"""

import sys
import uuid
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, overload

from ._client import Client, Model
from ._driver import Connection, load_library
from ._errors import ConflictError, ConstraintError, ForbiddenError, NotFoundError, RelateError
from ._sql import call, query

__all__ = ["Client", "ConflictError", "ConstraintError", "ForbiddenError", "Model", "NotFoundError", "RelateError",
           "load", "loadable_path", "modify_relation", "nested_explain", "nested_read", "nested_rows", "nested_write",
           "relate", "relate_define", "relate_import", "unrelate"]

# A str is passed on as it is: JSON text, or a query string.
_Object = Mapping[str, Any] | str
_Options = Mapping[str, Any] | None
_Id = int | str | bytes | uuid.UUID | Mapping[str, Any]


def loadable_path() -> str:
    """The path of the library, for another driver's `load_extension`."""
    suffix = {"win32": "dll", "darwin": "dylib"}.get(sys.platform, "so")
    return str(Path(__file__).with_name(f"relate.{suffix}"))


def load(db: Connection) -> None:
    """Loads the extension into `db`, and leaves the loading of extensions switched off."""
    load_library(db, loadable_path())


@overload
def nested_write(db: Connection, model: str, operation: str, args: _Object | Sequence[Any],
                 options: _Options = None, /) -> Any: ...


@overload
def nested_write(db: Connection, request: _Object | Sequence[_Object], options: _Options = None, /) -> Any: ...


def nested_write(db: Connection, /, *arguments: Any) -> Any:
    """Runs one write, or a list of them, atomically. It commits at once unless a transaction is open."""
    return call(db, "nested_write", *arguments)


@overload
def nested_read(db: Connection, model: str, operation: str, args: _Object,
                options: _Options = None, /) -> Any: ...


@overload
def nested_read(db: Connection, request: _Object, options: _Options = None, /) -> Any: ...


def nested_read(db: Connection, /, *arguments: Any) -> Any:
    """Runs one read. Gives None where nothing is found."""
    return call(db, "nested_read", *arguments)


def nested_rows(db: Connection, model: str, args: _Object | None = None,
                options: _Options = None, /) -> Iterator[Any]:
    """Reads one record at a time, as it is asked for."""
    return query(db, "SELECT value FROM nested_rows({})", model, {} if args is None else args, options)


@overload
def nested_explain(db: Connection, model: str, operation: str, args: _Object | Sequence[Any],
                   options: _Options = None, /) -> Any: ...


@overload
def nested_explain(db: Connection, request: _Object | Sequence[_Object],
                   options: _Options = None, /) -> Any: ...


def nested_explain(db: Connection, /, *arguments: Any) -> Any:
    """Gives a request's plan, its SQL and the indexes it lacks. Writes nothing."""
    return call(db, "nested_explain", *arguments)


def relate_define(db: Connection, schema: _Object, options: _Options = None, /) -> Any:
    """Declares resources and relations. Gives the SQL that it ran."""
    return call(db, "relate_define", schema, options)


def relate_import(db: Connection, language: str, text: str, options: _Options = None, /) -> Any:
    """Declares what the text of a schema.prisma says, by default for this connection alone."""
    return call(db, "relate_import", language, text, options)


def relate(db: Connection, model: str, key: _Id, relations: _Object, options: _Options = None, /) -> int:
    """Links rows. Gives the number of distinct targets."""
    return int(call(db, "relate", model, key, relations, options))


def modify_relation(db: Connection, model: str, key: _Id, relations: _Object,
                    options: _Options = None, /) -> int:
    """Changes the metadata of existing links. Gives their number."""
    return int(call(db, "modify_relation", model, key, relations, options))


def unrelate(db: Connection, model: str, key: _Id, relations: _Object, options: _Options = None, /) -> int:
    """Unlinks rows. Gives the number of links removed."""
    return int(call(db, "unrelate", model, key, relations, options))
