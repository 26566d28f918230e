"""The HTTP server of docs/roles.md, on loopback, with the database that the page's first example makes."""

import http.client
import json
import os
import re
import subprocess
import sys
import zipfile

from support import BUILD, ROOT, PackageTest, package


class Server(PackageTest):
    user = "python"

    def setUp(self):
        super().setUp()
        page = (ROOT / "docs/roles.md").read_text()
        schema, program = (re.search(f"^```{language}\n(.*?)^```", page, re.DOTALL | re.MULTILINE)[1]
                           for language in ("sql", "python"))
        self.run_ok("sqlite3", "-bail", "clinics.db", f".load {BUILD / 'relate'}", schema)
        (self.folder / "server.py").write_text(program)
        with zipfile.ZipFile(package("sqlite_relate-*.whl")) as wheel:
            wheel.extractall(self.folder)
        server = self.enterContext(subprocess.Popen(
            [sys.executable, "server.py", "clinics.db", "0"], cwd=self.folder, text=True, stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL, env=os.environ | {"PYTHONPATH": str(self.folder)}))
        self.addCleanup(server.terminate)
        self.port = int(server.stdout.readline().split()[-1])

    def post(self, tenant, path, request):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        self.addCleanup(connection.close)
        connection.request("POST", path, json.dumps(request), {"Authorization": f"Bearer {tenant}-token"})
        response = connection.getresponse()
        return response.status, response.read().decode()

    def names(self, tenant):
        status, body = self.post(tenant, "/read", {"model": "patients", "operation": "findMany"})
        self.assertEqual(status, 200)
        return [patient["name"] for patient in json.loads(body)]

    def test_each_tenant_reads_and_writes_its_own_rows(self):
        create = {"model": "patients", "operation": "create", "data": {"name": "Kit", "notes": {"create": {}}}}
        self.assertEqual(self.post("hill", "/write", create)[0], 200)
        self.assertEqual((self.names("harbour"), self.names("hill")), (["Rex"], ["Tom", "Kit"]))
        self.assertEqual(self.post("hill", "/write", {"model": "patients", "operation": "deleteMany"}),
                         (200, '{"count": 2}'))
        self.assertEqual((self.names("harbour"), self.names("hill")), (["Rex"], []))

    def test_no_request_reaches_the_other_tenant(self):
        for expected, path, request in (
            (404, "/write", {"model": "patients", "operation": "delete", "where": {"id": 1}}),
            (404, "/write", {"model": "notes", "operation": "create", "data": {"patient_id": 1}}),
            (404, "/write", {"resource": "notes", "operation": "insert", "record": {"patient_id": 1}}),
            (403, "/write", {"model": "patients", "operation": "create", "data": {"clinic_id": 1}}),
            (400, "/read", {"model": "patients", "operation": "findMany", "role": "$all"}),
            (400, "/read", {"model": "clinics", "operation": "findMany", "select": {"bank_account": True}}),
        ):
            with self.subTest(request):
                status, body = self.post("hill", path, request)
                self.assertEqual(status, expected, body)
                self.assertNotRegex(body, "Rex|Harbour|NL0")
        self.assertEqual(self.names("harbour"), ["Rex"])
        self.assertEqual(self.post("unknown", "/read", {"model": "patients", "operation": "findMany"})[0], 401)
