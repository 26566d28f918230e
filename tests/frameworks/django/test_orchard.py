"""A database that Django makes, fills and migrates."""

import unittest
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from uuid import UUID

import django
from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import connection, migrations, models, transaction
from django.db.migrations.executor import MigrationExecutor
from sqlite_relate import nested_read, nested_write

import recipe

settings.configure(DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "orchard.db"}},
                   INSTALLED_APPS=["django.contrib.contenttypes", "django.contrib.auth", "orchard"],
                   USE_TZ=True, TIME_ZONE="Europe/Paris", DEFAULT_AUTO_FIELD="django.db.models.BigAutoField")
django.setup()
Grower, Crate, Label, Remark, Frost = (apps.get_model("orchard", name)
                                       for name in ("Grower", "Crate", "Label", "Remark", "Frost"))
NINE = datetime(2023, 9, 14, 9, tzinfo=timezone.utc)
HILL = UUID("6f1c2a9e-3b7d-4c55-9a10-52e8d4b7c301")


def read(*arguments):
    return nested_read(connection.connection, *arguments)


def write(*arguments):
    return nested_write(connection.connection, *arguments)


def schema():
    return connection.connection.execute("SELECT sql FROM sqlite_schema").fetchall()


def setUpModule():
    call_command("makemigrations", "orchard", verbosity=0)
    call_command("migrate", verbosity=0)
    hill = Grower.objects.create(id=HILL, name="Höhe", organic=True)
    vale = Grower.objects.create(name="Vale")
    sweet, tart = (Label.objects.create(name=name) for name in ("sweet", "tart"))
    first = hill.crate_set.create(price=Decimal("12.50"), picked=NINE, best_before=date(2023, 10, 1),
                                  traits={"town": "Zürich", "size": 2})
    second = hill.crate_set.create(price=Decimal("0.10"), picked=NINE + timedelta(hours=6, milliseconds=250),
                                   best_before=date(2023, 10, 2), traits={"size": 3})
    third = vale.crate_set.create(price=Decimal("100"), picked=NINE - timedelta(days=400))
    vale.crate_set.create(price=Decimal("7"))
    first.labels.add(sweet, tart)
    second.labels.add(tart)
    third.remarks.create(text="bruised")
    Remark.objects.create(text="faded", content_object=sweet)
    before = schema()
    recipe.describe(connection)
    assert schema() == before


class Requests(unittest.TestCase):
    def setUp(self):
        self.enterContext(transaction.atomic())
        self.addCleanup(transaction.set_rollback, True)

    def test_filters_find_the_same_rows(self):
        for theirs, ours in [
            ({"picked": NINE}, {"picked": "2023-09-14T11:00:00+02:00"}),
            ({"picked__gt": NINE}, {"picked": {"gt": "2023-09-14T09:00:00.000Z"}}),
            ({"picked__lte": NINE}, {"picked": {"lte": "2023-09-14T09:00:00.000Z"}}),
            ({"picked__isnull": True}, {"picked": None}),
            ({"best_before__lte": date(2023, 10, 1)}, {"best_before": {"lte": "2023-10-01"}}),
            ({"price": Decimal("0.10")}, {"price": "0.10"}),
            ({"price__gte": Decimal("12.50")}, {"price": {"gte": "12.50"}}),
            ({"traits": {"town": "Zürich", "size": 2}}, {"traits": {"equals": {"size": 2, "town": "Zürich"}}}),
            ({"grower": HILL}, {"grower_id": str(HILL)}),
            ({"grower__organic": False}, {"grower": {"organic": False}}),
            ({"grower__name__iregex": "HÖHE"}, {"grower": {"name": {"contains": "HÖHE", "mode": "insensitive"}}}),
            ({"labels__name": "tart"}, {"labels": {"some": {"name": "tart"}}}),
            ({"remarks__isnull": False}, {"orchard_remark": {"some": {}}}),
        ]:
            with self.subTest(ours):
                expected = list(Crate.objects.filter(**theirs).order_by("id").values("id"))
                self.assertIn(len(expected), (1, 2, 3))
                self.assertEqual(read("orchard_crate", "findMany", {"where": ours, "select": {"id": True}}), expected)

    def test_django_loads_and_finds_what_we_create(self):
        made = write("orchard_grower", "create", {"data": {"name": "Ridge", "crates": {"create": {
            "price": "19.90", "picked": "2024-02-29T10:30:00+01:00", "best_before": "2024-03-15", "traits": {"size": 5},
            "labels": {"connect": [1]}, "orchard_remark": {"create": {"text": "early"}}}}}})
        grower = Grower.objects.get(id=made["id"], organic=False, created_at=datetime.fromisoformat(made["created_at"]))
        self.assertLess(abs(datetime.now(timezone.utc) - grower.updated_at), timedelta(minutes=5))
        picked = datetime(2024, 2, 29, 9, 30, tzinfo=timezone.utc)
        crate = grower.crate_set.get(price=Decimal("19.90"), picked=picked, best_before=date(2024, 3, 15),
                                     traits__size=5, labels__name="sweet")
        self.assertEqual((crate.price, crate.picked, crate.best_before, crate.traits),
                         (Decimal("19.90"), picked, date(2024, 3, 15), {"size": 5}))
        self.assertEqual(Remark.objects.get(text="early").content_object, crate)

    def test_an_empty_table_gets_djangos_forms(self):
        for began in NINE, NINE + timedelta(milliseconds=120):
            made = write("orchard_frost", "create", {"data": {"began": began, "day": "2023-09-14T00:00:00.000Z"}})
            self.assertEqual(Frost.objects.get(id=made["id"], began=began, day=date(2023, 9, 14)).began, began)

    def test_an_update_sets_its_timestamp(self):
        write("orchard_grower", "update", {"where": str(HILL), "data": {"name": "Top"}},
              {"now": int(NINE.timestamp() * 1000)})
        self.assertNotEqual(Grower.objects.get(name="Top", updated_at=NINE).created_at, NINE)

    def test_a_delete_cascades_as_djangos_does(self):
        def counts():
            return [model.objects.count() for model in (Grower, Crate, Crate.labels.through, Label)]

        with transaction.atomic():
            Grower.objects.get(id=HILL).delete()
            expected = counts()
            transaction.set_rollback(True)
        write("orchard_grower", "delete", {"where": str(HILL)})
        self.assertEqual(counts(), expected)
        self.assertEqual(expected, [1, 2, 0, 2])
        connection.check_constraints()


class Migration(unittest.TestCase):
    def test_a_migration_that_rebuilds_tables_runs(self):
        migration = migrations.Migration("0002_longer", "orchard")
        migration.operations = [migrations.AlterField("Grower", "name", models.CharField(max_length=80)),
                                migrations.AddField("Crate", "weight", models.IntegerField(null=True))]
        executor = MigrationExecutor(connection)
        executor.apply_migration(executor.loader.project_state(), migration)
        grower = read("orchard_grower", "findUnique", {"where": str(HILL), "include": {"crates": True}})
        self.assertEqual([(crate["price"], crate["weight"]) for crate in grower["crates"]],
                         [("12.5", None), ("0.1", None)])
