"""Checked by mypy against the installed package. An ignore that is not needed is an error."""

import sqlite3

from sqlite_relate import Client, RelateError, nested_explain, nested_write, relate


def use(db: sqlite3.Connection, error: RelateError) -> tuple[int, str]:
    nested_write(db, "bands", "create", {"data": {}}, {"actor": "ada"})
    nested_write(db, [{"model": "bands", "operation": "create", "data": {}}])
    nested_write(db, "bands", "create")  # type: ignore[call-overload]
    nested_explain(db, "bands", "findMany", {}, {"dialect": "prisma"})
    nested_explain(db, "bands", "findMany")  # type: ignore[call-overload]
    Client(db).bands.find_many(take=1)[0]["name"]
    Client(db).bands.find_first()["name"]  # type: ignore[index]
    return relate(db, "bands", 1, {"venues": ["pier"]}), error.code
