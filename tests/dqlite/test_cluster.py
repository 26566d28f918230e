"""Three dqlite nodes on loopback. `make test-dqlite` builds the node program first, then runs this."""

import json
import os
import socket
import subprocess
import tempfile
import threading
import unittest
from contextlib import ExitStack, closing, suppress
from itertools import count
from pathlib import Path

from cluster import LocalCluster, connect_to_leader, retry
from wire import DqliteError

PROGRAM = Path(os.environ.get("RELATE_BUILD", "build"), "relate-dqlite-node")
STAMPED = ["timestamps", "audit"]
SCHEMA = {
    "resources": [{"name": name, "capabilities": STAMPED, "fields": []}
                  for name in ("folders", "notes", "labels")],
    "relations": [
        {"from": "folders", "to": "folders", "type": "htree", "relation": "subfolders"},
        {"from": "folders", "to": "notes", "type": "one-many", "relation": "notes", "inverse": "folder"},
        {"from": "notes", "to": "labels", "type": "many-many", "relation": "labels", "inverse": "notes",
         "metadata": [{"name": "weight", "type": "number"}], "capabilities": STAMPED},
    ],
}
TABLES = ("folders", "notes", "labels", "notes_labels", "relate_meta")
ACTOR = {"actor": "ada"}


def literal(value):
    return "'" + (value if isinstance(value, str) else json.dumps(value)).replace("'", "''") + "'"


def select(function, *arguments):
    return f"SELECT {function}({', '.join(map(literal, arguments))})"


def insert(request):
    return f"INSERT INTO nested_writes(request, options) VALUES ({literal(request)}, {literal(ACTOR)})"


def new_folder(name):
    notes = [{"id": f"{name}.{i}", "labels": {"create": {"id": f"{name}.{i}"}}} for i in (1, 2)]
    return {"model": "folders", "operation": "create", "data": {"id": name, "notes": {"create": notes}}}


def free_ports(number):
    with ExitStack() as stack:
        return [stack.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1] for _ in range(number)]


class Cluster(unittest.TestCase):
    def setUp(self):
        stack = ExitStack()
        self.addCleanup(stack.close)
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        self.cluster = stack.enter_context(closing(LocalCluster(PROGRAM, Path(folder), free_ports(3))))
        self.cluster.start()
        self.connect()
        self.in_transaction(select("relate_define", SCHEMA))

    def connect(self):
        def attempt():
            self.db = connect_to_leader(self.cluster.addresses)
            self.addCleanup(self.db.close)
            self.db.open("test")
            # Only a commit of its own makes sure that a new leader has applied all earlier ones.
            self.db.execute("CREATE TABLE IF NOT EXISTS leaders (address); INSERT INTO leaders VALUES (1)")

        retry(attempt)

    def in_transaction(self, sql):
        self.db.execute("BEGIN IMMEDIATE")
        rows = self.db.query(sql)
        self.db.execute("COMMIT")
        return rows

    def contents(self):
        return {table: self.db.query(f"SELECT * FROM {table} ORDER BY 1, 2") for table in TABLES}

    def fail_over(self):
        """Kills the leader, connects to the next one, and gives the address of the old."""
        old = self.db.address
        self.cluster.processes[old].kill()
        self.cluster.processes[old].wait()
        self.connect()
        self.assertNotEqual(self.db.address, old)
        return old

    def write_by_insert(self):
        self.db.execute(insert([new_folder("a"), new_folder("b")]))
        self.db.execute(insert({"resource": "notes", "operation": "relate", "id": "a.1",
                                "relations": {"labels": {"$ref": "b.1", "weight": 1}}}))
        self.db.execute(insert({"model": "folders", "operation": "update", "where": {"id": "b"},
                                "data": {"parent": {"connect": {"id": "a"}}}}))

    def write_by_select(self):
        self.in_transaction(select("nested_write", new_folder("c"), ACTOR))
        self.in_transaction(select("relate", "notes", "c.1", {"labels": {"$ref": "b.1", "weight": 2}}, ACTOR))
        self.assertEqual(self.in_transaction(select("htree_move", "folders", "a", "c")), [(2,)])

    def test_both_forms_survive_the_leader_with_their_stamps(self):
        self.write_by_insert()
        self.write_by_select()
        acknowledged = self.contents()
        old = self.fail_over()
        self.assertEqual(self.contents(), acknowledged)
        self.assertEqual(self.db.query("SELECT path FROM folders ORDER BY id"), [("c/a",), ("c/a/b",), ("c",)])
        links = "SELECT fromId, weight, createdBy, createdAt > 1e12 FROM notes_labels WHERE weight NOT NULL ORDER BY 1"
        self.assertEqual(self.db.query(links), [("a.1", 1, "ada", 1), ("c.1", 2, "ada", 1)])

        # The new leader knows the declaration, and the old one catches up with what it missed.
        self.db.execute(insert(new_folder("d")))
        self.cluster.start_node(old)
        acknowledged = self.contents()
        self.fail_over()
        self.assertEqual(self.contents(), acknowledged)
        ((folder,),) = self.db.query(select("nested_read", "folders", "findUnique",
                                            {"where": {"id": "d"}, "include": {"notes": True}}))
        self.assertEqual([note["id"] for note in json.loads(folder)["notes"]], ["d.1", "d.2"])

    def test_a_kill_amid_writes_loses_none_that_was_acknowledged_and_leaves_none_in_part(self):
        acknowledged = []
        with suppress(OSError):
            for number in count():
                request = new_folder(str(number))
                if number % 2:
                    self.db.execute(insert(request))
                else:
                    self.in_transaction(select("nested_write", request))
                acknowledged.append((str(number),))
                if number == 20:
                    threading.Timer(0.05, self.cluster.processes[self.db.address].kill).start()
        self.assertGreater(len(acknowledged), 20)
        self.fail_over()
        found = self.db.query("SELECT id FROM folders ORDER BY id + 0")
        self.assertIn(found, (acknowledged, acknowledged + [(str(len(acknowledged)),)]))
        for table in ("notes", "labels", "notes_labels"):
            self.assertEqual(self.db.query(f"SELECT count(*) FROM {table}"), [(2 * len(found),)])

    def test_a_bare_select_is_refused_and_the_leader_goes_on(self):
        self.write_by_insert()
        before = self.contents()
        for sql in (select("nested_write", new_folder("x")),
                    select("relate", "notes", "a.1", {"labels": "b.2"}),
                    select("modify_relation", "notes", "a.1", {"labels": {"$ref": "b.1", "weight": 9}}),
                    select("unrelate", "notes", "a.1", {"labels": "b.1"}),
                    "SELECT htree_move('folders', 'b', NULL)",
                    select("htree_rebuild", "folders"),
                    select("relate_define", {"resources": [{"name": "more", "fields": []}], "relations": []}),
                    select("relate_undefine", "notes", "labels")):
            for send in (self.db.query, self.db.execute):
                with self.subTest(sql=sql, send=send.__name__), self.assertRaisesRegex(
                        DqliteError, "^UNSUPPORTED: .*INSERT INTO nested_writes.*BEGIN IMMEDIATE"):
                    send(sql)
        self.assertEqual(self.contents(), before)
        self.write_by_select()

    def test_failed_and_explained_writes_leave_nothing(self):
        self.write_by_insert()
        before = self.contents()
        half_good = [new_folder("x"), new_folder("a")]
        self.assertRaisesRegex(DqliteError, "^CONFLICT: ", self.db.execute, insert(half_good))
        self.assertRaisesRegex(DqliteError, "^CONFLICT: ", self.in_transaction, select("nested_write", half_good))
        self.db.execute("COMMIT")
        ((plan,),) = self.db.query(select("nested_explain", new_folder("x")))
        self.assertTrue(json.loads(plan)["sql"])
        self.fail_over()
        self.assertEqual(self.contents(), before)

    def test_a_stored_role_holds_on_the_next_leader(self):
        self.write_by_insert()
        mine = {"where": {"folder": {"id": {"$claim": "folder"}}}, "columns": ["id"]}
        self.in_transaction(select("relate_define", {"requireRole": True, "roles": {"owner": {
            "claims": {"folder": "string"}, "models": {"notes": {"read": mine, "delete": {
                "where": True, "cascades": ["notes_labels"]}}}}}}))
        self.fail_over()
        owner = {"role": "owner", "claims": {"folder": "b"}}
        self.assertEqual(self.db.query(select("nested_read", "notes", "findMany", {}, owner)),
                         [('[{"id":"b.1"},{"id":"b.2"}]',)])
        self.assertRaisesRegex(DqliteError, "^FORBIDDEN: ", self.db.execute, insert(new_folder("c")))
        request = {"model": "notes", "operation": "deleteMany"}
        self.db.execute(f"INSERT INTO nested_writes VALUES ({literal(request)}, {literal(owner)})")
        self.assertEqual(self.db.query("SELECT nested_result()"), [('{"count":2}',)])
        self.assertEqual(self.db.query("SELECT id FROM notes ORDER BY id"), [("a.1",), ("a.2",)])

    def test_the_dqlite_shell(self):
        def shell(sql):
            return subprocess.run(["dqlite", "-s", ",".join(self.cluster.addresses), "test", sql],
                                  capture_output=True, text=True, timeout=60, check=True).stdout

        shell(insert(new_folder("a")))
        self.assertRaises(subprocess.CalledProcessError, shell, select("nested_write", new_folder("b")))
        self.assertEqual(shell(select("nested_read", "notes", "count", {})), "2\n")
