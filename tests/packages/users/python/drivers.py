"""What the functions and the client must do alike on the sqlite3 module and on apsw."""

import copy
import decimal
import pickle
import sqlite3
import tempfile
import threading
import unittest
import uuid
from pathlib import Path
from unittest import mock

import apsw

import sqlite_relate
from sqlite_relate import (Client, ConflictError, ConstraintError, NotFoundError, RelateError, nested_read, nested_rows,
                           nested_write, relate)


class Cases:
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.db = self.open()
        sqlite_relate.load(self.db)
        self.db.execute("PRAGMA synchronous = OFF")
        for statement in Path("schema.sql").read_text().split(";"):
            self.db.execute(statement)
        self.client = Client(self.db)

    def open(self):
        db = self.connect(str(self.folder / "test.db"))
        self.addCleanup(db.close)
        return db

    def committed_names(self):
        return [name for (name,) in self.open().execute("SELECT name FROM bands")]

    def test_functions(self):
        band = nested_write(self.db, "bands", "create", {"data": {"id": 2**63 - 1, "name": "é", "logo": b"\x00\xff"}})
        self.assertEqual((band["id"], band["name"], band["logo"]), (2**63 - 1, "é", "AP8="))
        nested_write(self.db, {"model": "venues", "operation": "create", "data": {"id": "pier"}})
        self.assertEqual(relate(self.db, "bands", band["id"], {"venues": "pier"}), 1)
        self.assertEqual(list(nested_rows(self.db, "venues")), [{"id": "pier"}])
        self.assertEqual(nested_read(self.db, "gigs", "count", {}), 1)
        self.assertIsNone(nested_read(self.db, "songs", "findFirst", {}))
        self.assertEqual(self.committed_names(), ["é"])

    def test_decimals_and_uuids_go_in_as_text(self):
        key = uuid.uuid4()
        self.client.bands.create(data={"name": decimal.Decimal("1.10"), "venues": {"create": {"id": key}}})
        self.assertEqual(self.client.bands.find_first(select={"name": True}), {"name": "1.10"})
        self.assertEqual(sqlite_relate.unrelate(self.db, "venues", key, {"bands": 1}), 1)

    def test_a_broken_constraint_is_an_integrity_error(self):
        self.client.bands.create(data={"name": "a", "songs": {"create": {}}})
        attempts = [
            (ConflictError, "CONFLICT", lambda: self.client.bands.create(data={"name": "a"})),
            (ConflictError, "CONFLICT", lambda: nested_write(self.db, "bands", "create", {"data": {"name": "a"}})),
            (ConstraintError, "CONSTRAINT", lambda: self.client.bands.delete(where={"id": 1})),
            (ConstraintError, "REQUIRED_RELATION", lambda: self.client.bands.update(where=1, data={"songs": []}))]
        for kind, code, attempt in attempts:
            with self.assertRaises(kind) as caught:
                attempt()
            self.assertEqual(caught.exception.code, code)
            for base in RelateError, sqlite3.IntegrityError, sqlite3.DatabaseError, self.integrity_error:
                self.assertIsInstance(caught.exception, base)
            again = pickle.loads(pickle.dumps(caught.exception))
            self.assertEqual((type(again), again.code, str(again)), (kind, code, str(caught.exception)))

    def test_other_refusals_are_no_integrity_errors(self):
        with self.assertRaises(NotFoundError) as caught:
            self.client.bands.create(data={"name": "a", "songs": {"connect": [9]}})
        self.assertEqual((caught.exception.code, caught.exception.path), ("NOT_FOUND", "data.songs.connect[0]"))
        self.assertIsInstance(caught.exception, self.error)
        self.assertNotIsInstance(caught.exception, (sqlite3.IntegrityError, self.integrity_error))
        self.assertRaisesRegex(RelateError, "^UNKNOWN_MODEL", list, self.client.bnads.rows())

    def test_errors_of_sqlite_pass_through(self):
        self.db.execute("PRAGMA query_only = ON")
        with self.assertRaisesRegex(self.error, "readonly") as caught:
            self.client.bands.create(data={"name": "a"})
        self.assertNotIsInstance(caught.exception, RelateError)

    def test_a_library_that_cannot_load_says_why(self):
        broken = self.folder / "relate.so"
        broken.write_bytes(b"not a library" * 100)
        db = self.open()
        with mock.patch.object(sqlite_relate, "loadable_path", lambda: str(broken)):
            self.assertRaisesRegex(self.error, "invalid ELF header", sqlite_relate.load, db)
        self.assertRaisesRegex(self.error, "not authorized", db.execute, "SELECT load_extension('x')")

    def test_every_operation(self):
        bands, name = self.client.bands, {"name": True}
        self.assertEqual(bands.create(data={"name": "a", "rating": 1}, select=name), {"name": "a"})
        self.assertEqual(bands.create_many(data=[{"name": "a"}, {"name": "b"}], skip_duplicates=True), {"count": 1})
        self.assertEqual(bands.create_many_and_return(data=[{"name": "c"}], select=name), [{"name": "c"}])
        self.assertEqual(bands.update(where={"name": "b"}, data={"rating": 2})["rating"], 2)
        self.assertEqual(bands.upsert(where={"name": "d"}, create={"name": "d"}, update={})["id"], 4)
        self.assertEqual(bands.update_many(where={"rating": None}, data={"rating": 2}), {"count": 2})
        self.assertEqual(bands.update_many_and_return(where={"rating": 1}, data={"rating": 3}, select=name),
                         [{"name": "a"}])
        self.assertEqual(bands.find_many({"select": name}, order_by={"name": "desc"}, take=1), [{"name": "d"}])
        self.assertEqual([band["name"] for band in bands.rows(skip=2)], ["c", "d"])
        self.assertEqual(bands.aggregate(_sum={"rating": True}), {"_sum": {"rating": 9}})
        self.assertEqual(bands.group_by(by="rating", _count=True, order_by={"rating": "asc"}),
                         [{"rating": 2, "_count": 3}, {"rating": 3, "_count": 1}])
        self.assertEqual(bands.find_unique(where={"id": 2}), bands.find_unique_or_throw(where={"name": "b"}))
        self.assertEqual(bands.find_first(), bands.find_first_or_throw(where={"name": "a"}))
        self.assertEqual(bands.delete(where={"id": 1})["name"], "a")
        self.assertEqual((bands.delete_many(), bands.count(), bands.find_first()), ({"count": 3}, 0, None))
        self.assertRaises(NotFoundError, bands.find_first_or_throw)

    def test_arguments_cannot_change_the_call(self):
        self.client.bands.create(data={"name": "a"})
        for args in {"model": "bands"}, {"operation": "deleteMany"}, {"dialect": "datafn"}, {"resource": "bands"}:
            self.assertRaisesRegex(RelateError, "^INVALID_VALUE", self.client.venues.delete_many, args)
        self.assertRaises(TypeError, self.client.bands.delete_many, {"where": {"id": 9}}, where={})
        self.assertRaises(TypeError, self.client.bands.delete_many, [])
        self.db.execute("SELECT relate_config('dialect', 'monospace')").fetchall()
        self.assertEqual(self.client.bands.update_many(data={"rating": 1}), {"count": 1})
        self.assertEqual(self.client.bands.count(), 1)

    def test_every_call_obeys_the_role_and_the_claims(self):
        self.client.bands.create_many(data=[{"name": "a"}, {"name": "b"}])
        sqlite_relate.relate_define(self.db, """{"requireRole": true, "roles": {
            "fan": {"claims": {"band": "number"}, "models": {"bands": {
            "read": {"where": {"id": {"$claim": "band"}}, "columns": ["id", "name", "logo"]},
            "update": {"where": true, "columns": ["logo"]}}}}}}""")
        bands = Client(self.db, role="fan", claims={"band": 2}).bands
        own = {"id": 2, "name": "b", "logo": "AA=="}
        self.assertEqual(bands.update(where=2, data={"logo": b"\0"}), own)
        self.assertEqual((bands.find_many(), list(bands.rows())), ([own], [own]))
        self.assertRaises(NotFoundError, bands.update, where=1, data={"logo": None})
        self.assertRaises(sqlite_relate.ForbiddenError, bands.update, where=2, data={"name": "c"})
        self.assertRaises(sqlite_relate.ForbiddenError, self.client.bands.count)
        self.assertEqual(nested_read(self.db, "bands", "count", {}, {"role": "$all"}), 2)
        self.assertRaises(TypeError, Client, self.db, role=None)

    def test_names_of_models(self):
        self.db.execute('CREATE TABLE "Set Lists" (id INTEGER PRIMARY KEY)')
        self.assertEqual(self.client["Set Lists"].create(data={}), {"id": 1})
        self.assertEqual(copy.copy(self.client).Bands.count(), 0)

    def test_a_block_commits_or_rolls_back(self):
        with self.assertRaises(ConflictError), self.db:
            self.client.bands.create(data={"name": "a"})
            self.client.bands.create(data={"name": "a"})
        with self.db:
            self.client.bands.create(data={"name": "b"})
            self.assertEqual(self.committed_names(), [])
        self.assertEqual(self.committed_names(), ["b"])

    def test_threads_that_share_a_connection_get_their_own_results(self):
        got = {}

        def add(prefix):
            names = [f"{prefix}{n}" for n in range(100)]
            got[prefix] = [Client(self.db).bands.create(data={"name": name})["name"] for name in names] == names

        threads = [threading.Thread(target=add, args=[prefix]) for prefix in "abc"]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(got, {"a": True, "b": True, "c": True})


class Sqlite3(Cases, unittest.TestCase):
    error, integrity_error = sqlite3.Error, sqlite3.IntegrityError

    def connect(self, file):
        return sqlite3.connect(file, check_same_thread=False)

    def test_a_write_waits_for_commit(self):
        self.client.bands.create(data={"name": "a"})
        self.db.rollback()
        self.client.bands.create(data={"name": "b"})
        self.assertEqual(self.committed_names(), [])
        self.db.commit()
        self.assertEqual(self.committed_names(), ["b"])
        self.client.bands.find_many()
        self.assertFalse(self.db.in_transaction)

    def test_autocommit(self):
        self.db.isolation_level = None
        self.client.bands.create(data={"name": "a"})
        self.assertEqual(self.committed_names(), ["a"])


class Apsw(Cases, unittest.TestCase):
    error, integrity_error = apsw.Error, apsw.ConstraintError
    connect = apsw.Connection

    def test_a_row_tracer_changes_nothing(self):
        self.db.setrowtrace(lambda cursor, row: {"row": row})
        self.assertEqual(self.client.bands.create(data={"name": "a"})["id"], 1)


if __name__ == "__main__":
    unittest.main()
