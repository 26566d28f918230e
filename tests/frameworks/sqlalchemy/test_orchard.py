"""A database that SQLAlchemy makes and fills, and Alembic migrates."""

import enum
import unittest
import uuid
import warnings
from datetime import date, datetime, timedelta
from decimal import Decimal

import sqlalchemy as sa
from alembic.migration import MigrationContext
from alembic.operations import Operations
from sqlalchemy import orm
from sqlite_relate import nested_read, nested_write

import recipe

Base = orm.declarative_base()
NINE = datetime(2023, 9, 14, 9)
HILL = "6f1c2a9e-3b7d-4c55-9a10-52e8d4b7c301"
crate_label = sa.Table("crate_label", Base.metadata, sa.Column("crate_id", sa.ForeignKey("crate.id")),
                       sa.Column("label_id", sa.ForeignKey("label.id")))


class Grade(enum.Enum):
    TABLE = 1
    CIDER = 2


class Grower(Base):
    __tablename__ = "grower"
    id = sa.Column(sa.String(36), primary_key=True, default=lambda: str(uuid.uuid4()))
    name = sa.Column(sa.String(40), nullable=False)
    organic = sa.Column(sa.Boolean, nullable=False, default=False)
    created_at = sa.Column(sa.DateTime, nullable=False, default=datetime.utcnow)
    updated_at = sa.Column(sa.DateTime, nullable=False, default=datetime.utcnow, onupdate=datetime.utcnow)
    crates = orm.relationship("Crate", backref="grower", cascade="all, delete-orphan")


class Label(Base):
    __tablename__ = "label"
    id = sa.Column(sa.Integer, primary_key=True)
    name = sa.Column(sa.String(40))


class Crate(Base):
    __tablename__ = "crate"
    id = sa.Column(sa.Integer, primary_key=True)
    grower_id = sa.Column(sa.ForeignKey("grower.id"), nullable=False)
    price = sa.Column(sa.Numeric(8, 2))
    grade = sa.Column(sa.Enum(Grade))
    picked = sa.Column(sa.DateTime)
    best_before = sa.Column(sa.Date)
    traits = sa.Column(sa.JSON(none_as_null=True))
    labels = orm.relationship(Label, secondary=crate_label)


class Frost(Base):
    """Has no rows when the database is described."""

    __tablename__ = "frost"
    id = sa.Column(sa.Integer, primary_key=True)
    began = sa.Column(sa.DateTime)
    day = sa.Column(sa.Date)


class Orchard(unittest.TestCase):
    def setUp(self):
        warnings.filterwarnings("ignore", ".*Decimal objects natively|Deprecated API features")
        self.connection = self.enterContext(sa.create_engine("sqlite://").connect())
        Base.metadata.create_all(self.connection)
        self.session = self.enterContext(orm.Session(self.connection))
        sweet, tart = Label(id=1, name="sweet"), Label(id=2, name="tart")
        self.session.add_all([
            Grower(id=HILL, name="Hill", organic=True, crates=[
                Crate(price=Decimal("12.50"), picked=NINE, best_before=date(2023, 10, 1), grade=Grade.TABLE,
                      traits={"town": "Zürich", "size": 2}, labels=[sweet, tart]),
                Crate(price=Decimal("0.10"), picked=NINE + timedelta(hours=6, milliseconds=250),
                      best_before=date(2023, 10, 2), traits={"size": 3}, labels=[tart])]),
            Grower(name="Vale", crates=[Crate(price=100, picked=NINE - timedelta(days=400)), Crate(price=7)])])
        self.session.commit()
        before = self.schema()
        self.db = recipe.describe(self.connection)
        self.assertEqual(self.schema(), before)

    def schema(self):
        return self.connection.exec_driver_sql("SELECT sql FROM sqlite_schema").all()

    def test_filters_find_the_same_rows(self):
        for theirs, ours in [
            (Crate.picked == NINE, {"picked": "2023-09-14T11:00:00+02:00"}),
            (Crate.picked > NINE, {"picked": {"gt": "2023-09-14T09:00:00.000Z"}}),
            (Crate.picked <= NINE, {"picked": {"lte": "2023-09-14 09:00:00"}}),
            (Crate.best_before <= date(2023, 10, 1), {"best_before": {"lte": "2023-10-01"}}),
            (Crate.price == Decimal("0.10"), {"price": "0.10"}),
            (Crate.price >= Decimal("12.50"), {"price": {"gte": "12.50"}}),
            (Crate.grade == Grade.TABLE, {"grade": "TABLE"}),
            (Crate.traits == {"town": "Zürich", "size": 2}, {"traits": {"equals": {"size": 2, "town": "Zürich"}}}),
            (Crate.grower_id == HILL, {"grower_id": HILL.upper()}),
            (Crate.grower.has(organic=False), {"grower": {"organic": False}}),
            (Crate.labels.any(name="tart"), {"labels": {"some": {"name": "tart"}}}),
        ]:
            with self.subTest(ours):
                expected = [{"id": crate.id} for crate in self.session.query(Crate).filter(theirs).order_by(Crate.id)]
                self.assertIn(len(expected), (1, 2, 3))
                found = nested_read(self.db, "crate", "findMany", {"where": ours, "select": {"id": True}})
                self.assertEqual(found, expected)

    def test_sqlalchemy_loads_and_finds_what_we_create(self):
        made = nested_write(self.db, "grower", "create", {"data": {"name": "Ridge", "crates": {"create": {
            "price": "19.90", "picked": "2024-02-29T10:30:00+01:00", "best_before": "2024-03-15", "grade": "CIDER",
            "traits": {"size": 5}, "labels": {"connect": [1]}}}}})
        created = datetime.fromisoformat(made["created_at"]).replace(tzinfo=None)
        grower = self.session.query(Grower).filter_by(id=made["id"], organic=False, created_at=created).one()
        self.assertEqual(uuid.UUID(grower.id).version, 4)
        self.assertLess(abs(datetime.utcnow() - grower.updated_at), timedelta(minutes=5))
        values = {"price": Decimal("19.90"), "picked": datetime(2024, 2, 29, 9, 30), "best_before": date(2024, 3, 15),
                  "grade": Grade.CIDER, "grower": grower}
        crate = self.session.query(Crate).filter_by(**values).filter(Crate.traits["size"].as_integer() == 5).one()
        self.assertEqual({name: getattr(crate, name) for name in values}, values)
        self.assertEqual([label.name for label in crate.labels], ["sweet"])

    def test_an_empty_table_gets_sqlalchemys_forms(self):
        nested_write(self.db, "frost", "create", {"data": {"began": "2023-09-14T09:00Z", "day": "2023-09-14T00:00Z"}})
        self.assertEqual(self.session.query(Frost).filter_by(began=NINE, day=NINE.date()).one().began, NINE)

    def test_an_update_sets_its_timestamp(self):
        nested_write(self.db, "grower", "update", {"where": HILL, "data": {"name": "Top"}}, {"now": 1694682000000})
        self.assertNotEqual(self.session.query(Grower).filter_by(name="Top", updated_at=NINE).one().created_at, NINE)

    def test_a_delete_cascades_as_sqlalchemys_does(self):
        def counts():
            return [self.session.query(model).count() for model in (Grower, Crate, crate_label, Label)]

        self.session.delete(self.session.get(Grower, HILL))
        expected = counts()
        self.session.rollback()
        nested_write(self.db, "grower", "delete", {"where": HILL})
        self.assertEqual(counts(), expected)
        self.assertEqual(expected, [1, 2, 0, 2])

    def test_a_migration_that_rebuilds_a_table_runs(self):
        with Operations(MigrationContext.configure(self.connection)).batch_alter_table("crate") as table:
            table.alter_column("price", nullable=False)
            table.add_column(sa.Column("weight", sa.Integer))
        grower = nested_read(self.db, "grower", "findUnique", {"where": HILL, "include": {"crates": True}})
        self.assertEqual([(crate["price"], crate["weight"]) for crate in grower["crates"]],
                         [("12.5", None), ("0.1", None)])
