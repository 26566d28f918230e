"""Uses the installed package as an application does."""

import datetime
import importlib.metadata
import json
import sqlite3
import sys
import unittest
from pathlib import Path

import sqlite_relate
from sqlite_relate import (RelateError, modify_relation, nested_explain, nested_read, nested_rows, nested_write, relate,
                           relate_define, unrelate)


class Wrapper(unittest.TestCase):
    def setUp(self):
        self.db = sqlite3.connect(":memory:")
        self.addCleanup(self.db.close)
        sqlite_relate.load(self.db)
        self.db.executescript(Path("schema.sql").read_text())

    def add_band(self, **data):
        return nested_write(self.db, "bands", "create", {"data": {"name": "Low Tide", **data}})

    def test_installed_library_has_the_version_of_the_package(self):
        self.assertTrue(Path(sqlite_relate.loadable_path()).is_relative_to(Path.cwd()))
        self.assertEqual(self.db.execute("SELECT relate_version()").fetchall(),
                         [(importlib.metadata.version("sqlite-relate"),)])

    def test_nested_write_and_read(self):
        self.assertEqual(self.add_band(songs={"create": [{"title": "Ebb"}, {"title": "Flöde 🌊"}]})["id"], 1)
        self.assertEqual(nested_read(self.db, "bands", "findMany", {"select": {"songs": {"select": {"title": True}}}}),
                         [{"songs": [{"title": "Ebb"}, {"title": "Flöde 🌊"}]}])
        self.assertEqual(nested_read(self.db, {"model": "songs", "operation": "count"}), 2)
        self.assertIsNone(nested_read(self.db, "bands", "findUnique", {"where": {"id": 2}}))

    def test_batch_and_rows(self):
        nested_write(self.db, [{"model": "venues", "operation": "create", "data": {"id": name}} for name in "ab"])
        self.assertEqual(list(nested_rows(self.db, "venues")), [{"id": "a"}, {"id": "b"}])
        self.assertEqual(next(nested_rows(self.db, "venues", {"orderBy": {"id": "desc"}})), {"id": "b"})

    def test_rows_left_unread_when_the_connection_closes(self):
        self.db.execute("INSERT INTO venues VALUES ('a'), ('b'), ('c')")
        rows = nested_rows(self.db, "venues")
        self.assertEqual(next(rows), {"id": "a"})
        self.db.close()
        rows.close()

    def test_values(self):
        band = self.add_band(id=2**63 - 1, logo=b"\x00\xff", rating=0.1 + 0.2, notes={"on": datetime.date(2024, 2, 29)})
        self.assertEqual(band, {"id": 2**63 - 1, "name": "Low Tide", "logo": "AP8=", "rating": 0.1 + 0.2,
                                "notes": {"on": "2024-02-29"}})
        self.assertEqual(self.db.execute("SELECT logo FROM bands").fetchall(), [(b"\x00\xff",)])
        self.assertRaises(ValueError, self.add_band, rating=float("nan"))
        self.assertRaises(TypeError, self.add_band, notes={1, 2})

    def test_value_with_no_json_form_is_refused_at_any_depth(self):
        self.add_band()
        for value in {1}, object(), iter([1]), range(1), {"id": 1}.items(), len:
            for args in value, {"where": value}, {"where": {"AND": [{"id": value}]}}:
                self.assertRaises(TypeError, nested_write, self.db, "bands", "deleteMany", args)
        self.assertEqual(nested_read(self.db, "bands", "count", {}), 1)

    def test_bytes_and_dates_as_keys(self):
        day = datetime.date(2024, 2, 29)
        self.add_band(venues={"create": {"id": day}})
        self.assertEqual(unrelate(self.db, "venues", day, {"bands": 1}), 1)
        self.db.executescript("""CREATE TABLE stickers (id BLOB PRIMARY KEY, band_id INTEGER REFERENCES bands);
                                 INSERT INTO stickers VALUES (x'00ff', NULL)""")
        for key in bytearray(b"\x00\xff"), memoryview(b"\x00-\xff")[::2]:
            self.assertEqual(relate(self.db, "stickers", key, {"band": 1}), 1)

    def test_result_deeper_than_the_recursion_limit(self):
        depth = 3 * sys.getrecursionlimit()
        note = {"": [], 'a"]': [1, -2.5e-7, True, None, "\\", "é}", {}]}
        self.db.execute("CREATE TABLE replies (id INTEGER PRIMARY KEY, parent_id REFERENCES replies, note JSON)")
        self.db.executemany("INSERT INTO replies VALUES (?, ?, ?)",
                            [(n, n - 1 or None, json.dumps(note, indent=1)) for n in range(1, depth + 1)])
        reply = nested_write(self.db, "replies", "update", {
            "where": {"id": depth}, "data": {}, "include": {"parent": {"recursive": True}}})
        for n in range(depth, 0, -1):
            self.assertEqual((reply["id"], reply["note"]), (n, note))
            reply = reply["parent"]
        self.assertIsNone(reply)

    def test_result_with_more_digits_than_python_converts(self):
        band = nested_write(self.db, "bands", "create", '{"data": {"name": "x", "notes": [1%s]}}' % ("0" * 5000))
        self.assertTrue(band["notes"] == [10**5000])

    def test_links(self):
        self.add_band(venues={"create": {"id": "pier"}})
        self.db.execute("INSERT INTO venues VALUES ('barn')")
        self.assertEqual(relate(self.db, "bands", 1, {"venues": [{"$ref": "barn", "fee": 5}]}), 1)
        self.assertEqual(modify_relation(self.db, "bands", 1, {"venues": {"$ref": "barn", "fee": 7}}), 1)
        self.assertEqual(unrelate(self.db, "bands", 1, {"venues": "pier"}), 1)
        self.assertEqual(self.db.execute("SELECT * FROM gigs").fetchall(), [(1, "barn", 7)])

    def test_define_and_options(self):
        schema = {"resources": [{"name": "posters", "fields": [], "capabilities": ["timestamps", "audit"]}],
                  "relations": []}
        self.assertTrue(relate_define(self.db, schema)["applied"])
        poster = nested_write(self.db, "posters", "create", {"data": {"id": "p"}}, {"actor": "ada", "now": 5})
        self.assertEqual((poster["createdBy"], poster["createdAt"]), ("ada", 5))

    def test_explain(self):
        plan = nested_explain(self.db, {"model": "bands", "operation": "findMany", "include": {"songs": True}})
        self.assertIn("band_id", plan["missing_indexes"][0])
        self.assertEqual(nested_explain(self.db, "bands", "findMany", {"include": {"songs": True}}), plan)
        insert = nested_explain(self.db, "bands", "insertOne", {"data": {"name": "x"}}, {"dialect": "atscript"})
        self.assertTrue(any(sql.startswith("INSERT") for sql in insert["sql"]))
        self.assertEqual(nested_read(self.db, "bands", "count", {}), 0)

    def test_error_has_code_and_path(self):
        with self.assertRaises(RelateError) as caught:
            self.add_band(songs={"connect": [{"id": 9}]})
        self.assertEqual((caught.exception.code, caught.exception.path), ("NOT_FOUND", "data.songs.connect[0]"))
        self.assertEqual(nested_read(self.db, "bands", "count", {}), 0)
        with self.assertRaises(RelateError) as caught:
            list(nested_rows(self.db, "bnads"))
        self.assertEqual(caught.exception.code, "UNKNOWN_MODEL")

    def test_errors_of_sqlite_pass_through(self):
        self.db.execute("PRAGMA query_only = ON")
        self.assertRaisesRegex(sqlite3.OperationalError, "readonly", self.add_band)

    def test_write_joins_an_open_transaction(self):
        self.db.execute("BEGIN IMMEDIATE")
        self.add_band()
        self.db.rollback()
        self.assertEqual(self.add_band()["id"], 1)
        self.assertFalse(self.db.in_transaction)

    def test_factories_of_the_connection_change_nothing(self):
        self.db.row_factory = lambda cursor, row: {"row": row}
        self.db.text_factory = bytes
        self.assertEqual(self.add_band()["name"], "Low Tide")

    def test_load_leaves_loading_off(self):
        with self.assertRaisesRegex(sqlite3.OperationalError, "not authorized"):
            self.db.execute("SELECT load_extension(?)", [sqlite_relate.loadable_path()])

    def test_python_that_cannot_load_extensions(self):
        with self.assertRaisesRegex(sqlite3.NotSupportedError, "cannot load SQLite extensions"):
            sqlite_relate.load(object())


if __name__ == "__main__":
    unittest.main()
