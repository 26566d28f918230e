"""What the functions and the client must do alike on the sqlite3 module and on apsw."""

import contextlib
import copy
import decimal
import pickle
import sqlite3
import tempfile
import unittest
import uuid
from concurrent.futures import ThreadPoolExecutor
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

    def test_threads_that_share_a_connection_get_their_own_results_and_errors(self):
        def work(key):
            bands, name = Client(self.db).bands, {"name": True}
            for n in range(300):
                own = {"name": f"{key}.{n}"}
                self.assertEqual(bands.upsert(where=key, create={"id": key, **own}, update=own, select=name), own)
                self.assertRaises(ConflictError, bands.create, data=own)
                self.assertRaises(ConflictError, nested_write, self.db, "bands", "create", {"data": own})
                self.assertEqual(bands.find_unique(where=key, select=name), own)
                self.assertEqual(list(bands.rows(where={"id": key}, select=name)), [own])

        with ThreadPoolExecutor(4) as pool:
            list(pool.map(work, range(1, 5)))

    def test_arguments_count_as_they_were_at_the_call(self):
        self.client.bands.create_many(data=[{"name": "a"}, {"name": "b"}])
        sqlite_relate.relate_define(self.db, {"roles": {"fan": {"claims": {"id": "number"}, "models": {
            "bands": {"read": {"where": {"id": {"$claim": "id"}}, "columns": ["name"]}}}}}})
        shared = {"id": 1}
        fan = Client(self.db, role="fan", claims=shared)
        rows = self.client.bands.rows(where=shared, select={"name": True})
        shared["id"] = 2
        self.assertEqual((fan.bands.find_many(), list(rows)), ([{"name": "a"}], [{"name": "a"}]))

    def test_a_record_that_the_role_cannot_read_is_none(self):
        self.client.bands.create(data={"name": "a"})
        sqlite_relate.relate_define(self.db, {"roles": {"scout": {"models": {
            "bands": {"create": {"where": True, "columns": ["name"]}}}}}})
        self.assertIsNone(Client(self.db, role="scout").bands.create(data={"name": "b"}))
        self.assertEqual(self.client.bands.count(), 2)

    def test_a_refusal_keeps_the_result_code(self):
        self.client.bands.create(data={"name": "a"})
        with self.assertRaises(self.integrity_error) as plain:
            self.db.execute("INSERT INTO bands (name) VALUES ('a')")
        with self.assertRaises(self.integrity_error) as nested:
            self.client.bands.create(data={"name": "a"})
        self.assertEqual(vars(nested.exception), {**vars(plain.exception), "code": "CONFLICT", "path": "data"})

    def test_a_decimal_that_is_no_number_is_refused(self):
        for text in "NaN", "sNaN", "Infinity", "-Infinity":
            self.assertRaises(ValueError, self.client.bands.create, data={"name": decimal.Decimal(text)})
            self.assertRaises(ValueError, relate, self.db, "bands", decimal.Decimal(text), {})
        self.assertEqual(self.client.bands.count(), 0)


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

    @unittest.skipUnless(hasattr(sqlite3.Connection, "autocommit"), "needs Python 3.12")
    def test_the_autocommit_attribute(self):
        for name, self.db.autocommit in ("undone", False), ("kept", True):
            self.client.bands.create(data={"name": name})
            self.db.rollback()
        self.assertEqual(self.committed_names(), ["kept"])

    def test_factories_and_encodings_change_nothing(self):
        depth = 1500  # Too deep for json.loads.
        for encoding in "UTF-8", "UTF-16le", "UTF-16be":
            db = sqlite3.connect(":memory:", detect_types=sqlite3.PARSE_DECLTYPES | sqlite3.PARSE_COLNAMES)
            self.addCleanup(db.close)
            db.executescript(f"""PRAGMA encoding = '{encoding}';
                CREATE TABLE steps (id INTEGER PRIMARY KEY, name TEXT, next_id INTEGER REFERENCES steps)""")
            sqlite_relate.load(db)
            db.text_factory, db.row_factory = lambda data: str(data, "latin2"), lambda cursor, row: {"row": row}
            steps, name = Client(db).steps, {"name": True}
            self.assertEqual(steps.create(data={"name": "é"}, select=name), {"name": "é"})
            self.assertEqual((list(steps.rows(select=name)), steps.count()), ([{"name": "é"}], 1))
            self.assertIsNone(steps.find_unique(where=2))
            db.executemany("INSERT INTO steps VALUES (?, 'ü', ?)", [(n + 1, n) for n in range(1, depth)])
            last = steps.find_unique(where=depth, select={"next": {"recursive": True, "select": name}})
            self.assertEqual(last["next"]["name"], "ü")

    def test_a_write_whose_error_was_erased_does_not_pass_for_done(self):
        class Erasing(sqlite3.Cursor):
            """Does on every failure what the sqlite3 module does when another thread's statement comes between."""

            def execute(self, *arguments):
                with contextlib.suppress(sqlite3.Error):
                    super().execute(*arguments)
                return self

        bands = Client(mock.Mock(cursor=lambda: self.db.cursor(Erasing))).bands
        self.assertEqual(bands.create(data={"name": "a"})["name"], "a")
        self.assertRaisesRegex(sqlite3.OperationalError, "the write failed", bands.create, data={"name": "a"})


class Apsw(Cases, unittest.TestCase):
    error, integrity_error = apsw.Error, apsw.ConstraintError
    connect = apsw.Connection

    def test_a_row_tracer_changes_nothing(self):
        self.db.setrowtrace(lambda cursor, row: {"row": row})
        self.assertEqual(self.client.bands.create(data={"name": "a"})["id"], 1)


if __name__ == "__main__":
    unittest.main()
