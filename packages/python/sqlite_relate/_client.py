"""Models as attributes, and operations as methods."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ._driver import Connection, insert, is_apsw, unaltered
from ._errors import refusal
from ._locks import lock_of
from ._sql import encode, query

_Args = Mapping[str, Any]
_Record = dict[str, Any]

_KEYWORDS = {"order_by": "orderBy", "skip_duplicates": "skipDuplicates"}


def _merged(args: _Args | None, keywords: _Args) -> dict[str, Any]:
    if args is not None and not isinstance(args, Mapping):
        raise TypeError(f"the arguments must be a dict or keywords, not a {type(args).__name__}")
    merged = dict(args or {})
    for keyword, value in keywords.items():
        name = _KEYWORDS.get(keyword, keyword)
        if name in merged:
            raise TypeError(f"the argument {name} is given twice")
        merged[name] = value
    return merged


class Client:
    """`client.user` and `client["Order Details"]` are models.

    The keywords are the options of every call: `role`, `claims`, `actor` and `now`."""

    def __init__(self, db: Connection, /, **options: Any) -> None:
        if "role" in options and not isinstance(options["role"], str):
            raise TypeError(f"the role must be a str, not {options['role']!r}")
        if options.setdefault("dialect", "prisma") != "prisma":
            raise ValueError("a client speaks only the prisma dialect")
        self._db = db
        self._options = encode(options)  # Now, so that a later change to the caller's claims changes nothing.

    def __getitem__(self, name: str) -> "Model":
        if not isinstance(name, str):
            raise TypeError(f"the name of a model must be a str, not {name!r}")
        return Model(self, name)

    def __getattr__(self, name: str) -> "Model":
        if name.startswith("_"):  # copy, pickle and notebooks probe for such names.
            raise AttributeError(name)
        return Model(self, name)

    def _value(self, expression: str, *arguments: object) -> Any:
        (result,) = query(self._db, f"SELECT {unaltered(self._db, expression)}", *arguments)
        return result

    def _read(self, model: str, operation: str, args: _Args) -> Any:
        return self._value("nested_read({})", model, operation, args, self._options)

    def _rows(self, model: str, args: _Args) -> Iterator[Any]:
        """Encodes `args` now, since the query starts only when its first record is asked for."""
        sql = f"SELECT {unaltered(self._db, 'value')} FROM nested_rows({{}})"
        return query(self._db, sql, model, encode(args), self._options)

    def _write(self, model: str, operation: str, args: _Args) -> Any:
        """An INSERT, so that the driver opens its transaction as it does for any other write."""
        request = {"model": model, "operation": operation, "dialect": "prisma"}
        for key in request.keys() & args.keys():
            message = f'INVALID_VALUE: "{key}" cannot be among the arguments: the call itself says that (at {key})'
            raise refusal(message, in_apsw=is_apsw(self._db)) or ValueError(message)
        parameters = encode({**request, **args}), self._options
        with lock_of(self._db):  # Another thread's write must not come between the two statements.
            insert(self._db, "INSERT INTO nested_writes(request, options) VALUES (?, ?)", parameters)
            return self._value("nested_result()")


class Model:
    """The operations of the prisma dialect. Each takes its arguments as keywords, as one dict, or as both."""

    def __init__(self, client: Client, name: str) -> None:
        self._client = client
        self._name = name

    def _run(self, how: Callable[[str, str, _Args], Any], operation: str, args: _Args | None, keywords: _Args) -> Any:
        return how(self._name, operation, _merged(args, keywords))

    def find_unique(self, args: _Args | None = None, /, **keywords: Any) -> _Record | None:
        result: _Record | None = self._run(self._client._read, "findUnique", args, keywords)
        return result

    def find_unique_or_throw(self, args: _Args | None = None, /, **keywords: Any) -> _Record:
        result: _Record = self._run(self._client._read, "findUniqueOrThrow", args, keywords)
        return result

    def find_first(self, args: _Args | None = None, /, **keywords: Any) -> _Record | None:
        result: _Record | None = self._run(self._client._read, "findFirst", args, keywords)
        return result

    def find_first_or_throw(self, args: _Args | None = None, /, **keywords: Any) -> _Record:
        result: _Record = self._run(self._client._read, "findFirstOrThrow", args, keywords)
        return result

    def find_many(self, args: _Args | None = None, /, **keywords: Any) -> list[_Record]:
        result: list[_Record] = self._run(self._client._read, "findMany", args, keywords)
        return result

    def count(self, args: _Args | None = None, /, **keywords: Any) -> Any:
        result: Any = self._run(self._client._read, "count", args, keywords)
        return result

    def aggregate(self, args: _Args | None = None, /, **keywords: Any) -> _Record:
        result: _Record = self._run(self._client._read, "aggregate", args, keywords)
        return result

    def group_by(self, args: _Args | None = None, /, **keywords: Any) -> list[_Record]:
        result: list[_Record] = self._run(self._client._read, "groupBy", args, keywords)
        return result

    def create(self, args: _Args | None = None, /, **keywords: Any) -> _Record:
        result: _Record = self._run(self._client._write, "create", args, keywords)
        return result

    def update(self, args: _Args | None = None, /, **keywords: Any) -> _Record:
        result: _Record = self._run(self._client._write, "update", args, keywords)
        return result

    def upsert(self, args: _Args | None = None, /, **keywords: Any) -> _Record:
        result: _Record = self._run(self._client._write, "upsert", args, keywords)
        return result

    def delete(self, args: _Args | None = None, /, **keywords: Any) -> _Record:
        result: _Record = self._run(self._client._write, "delete", args, keywords)
        return result

    def create_many(self, args: _Args | None = None, /, **keywords: Any) -> dict[str, int]:
        result: dict[str, int] = self._run(self._client._write, "createMany", args, keywords)
        return result

    def update_many(self, args: _Args | None = None, /, **keywords: Any) -> dict[str, int]:
        result: dict[str, int] = self._run(self._client._write, "updateMany", args, keywords)
        return result

    def delete_many(self, args: _Args | None = None, /, **keywords: Any) -> dict[str, int]:
        result: dict[str, int] = self._run(self._client._write, "deleteMany", args, keywords)
        return result

    def create_many_and_return(self, args: _Args | None = None, /, **keywords: Any) -> list[_Record]:
        result: list[_Record] = self._run(self._client._write, "createManyAndReturn", args, keywords)
        return result

    def update_many_and_return(self, args: _Args | None = None, /, **keywords: Any) -> list[_Record]:
        result: list[_Record] = self._run(self._client._write, "updateManyAndReturn", args, keywords)
        return result

    def rows(self, args: _Args | None = None, /, **keywords: Any) -> Iterator[_Record]:
        """As `find_many`, but reads one record at a time."""
        return self._client._rows(self._name, _merged(args, keywords))
