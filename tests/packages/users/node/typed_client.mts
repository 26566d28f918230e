// Checked by tsc against the types that the command writes for harbour.sql, and then run: `right` must pass in both.
import { type Client, type Create, type JsonValue, type Result, type Select, type Where, client } from 'sqlite-relate';
import type { Models, Ships, Voyage } from './models.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only if `value` has exactly the type `Expected`. */
const is = <Expected,>() => <Actual,>(value: Actual, ..._: Same<Actual, Expected> extends true ? [] : [never]) => value;

export function right(sql: Parameters<typeof client>[0], maybe: boolean) {
  const db: Client<Models> = client<Models>(sql, { actor: 'ada' });
  const now = new Date('2031-07-09T12:00:00Z');

  is<{
    id: number; name: string; tons: number | null; flag: Uint8Array | null; launched: Date | null; afloat: boolean;
    papers: JsonValue; call_sign: number | bigint | null; shout: string | null; tender_of_id: number | null;
  }>()(db.ships.create({
    data: {
      name: 'a', flag: Uint8Array.of(1), launched: now, papers: { any: [1] }, call_sign: 2n ** 60n,
      voyages: { create: [{ leg: 1, leftAt: now, fare: '1.50' }], createMany: { data: [{ leg: 2, leftAt: '2031-07-10' }] } },
      ports: { connectOrCreate: { where: { code: 'x' }, create: { code: 'x' }, $link: { arrived: now } } },
    },
  }));
  const data: Create<Models, 'Voyage'> = { leg: 3, leftAt: now, ship: { connect: { name: 'a' } } };
  is<{ id: number; ship_id: number; leg: number; leftAt: Date; state: 'planned' | 'done'; fare: string | null }>()(db.voyage.create({ data }));
  is<{ count: number }>()(db.Voyage.createMany({ data: [{ leg: 4, leftAt: now, ship_id: 1 }] }));
  db.notes.create({ data: { about: { connect: { $resource: 'ports', code: 'x' } } } });
  db.ships.update({
    where: 1,
    data: {
      tons: { increment: 1 }, tender_of: null, ports: ['x'],
      voyages: { update: { where: { ship_id_leg: { ship_id: 1, leg: 1 } }, data: { state: 'done' } }, deleteMany: { leg: 4 } },
    },
  });

  const where: Where<Models, 'ships'> = {
    OR: [{ name: { contains: 'a', mode: 'insensitive' } }, { tons: { not: null, gt: { _ref: 'id' } } }],
    launched: { lte: now }, papers: { path: ['any', 0], equals: 1 }, tender_of: null,
    voyages: { some: { state: { in: ['done'] }, ship: { is: { afloat: true } } } }, ports: { some: { $link: { arrived: { not: null } } } },
  };
  const ships: Ships[] = db.ships.findMany({ where, orderBy: [{ voyages: { _max: { leftAt: 'desc' } } }, { tender_of: { name: 'asc' } }] });
  const voyages: Voyage[] = [...db.voyage.rows()];

  is<{ name: string }[]>()(db.ships.findMany({ select: { name: true, tons: false } }));
  is<{ name: string; tons?: number | null } | null>()(db.ships.findFirst({ select: { name: true, tons: maybe } }));
  is<{ code: string }>()(db.ports.findUniqueOrThrow({ where: { code: 'x' }, omit: { seal: true } }));
  is<{ code: string; seal?: Uint8Array | null }[]>()(db.ports.findMany({ omit: { seal: maybe, code: false } }));
  is<{ code: string; ships: { name: string; $link: { arrived: Date | null } }[]; _count: { calls: number } }[]>()(db.ports.findMany({
    omit: { seal: true },
    include: { ships: { select: { name: true, $link: true }, orderBy: { $link: { arrived: 'asc' } } }, _count: { select: { calls: true } } },
  }));
  is<{ ship: { tender_of: { id: number } | null } } | null>()(
    db.voyage.findUnique({ where: { ship_id: 1, leg: 1 }, select: { ship: { select: { tender_of: { select: { id: true } } } } } }));
  is<{ ship: { id: number } | null }[]>()(db.voyage.findMany({ select: { ship: { where: { tons: 5 }, select: { id: true } } } }));
  is<{ _sum: { voyages: { fare: string | null } } }[]>()(
    db.ships.findMany({ select: { _sum: { select: { voyages: { fare: true, where: { leg: 1 } } } } } }));
  is<{ about: { $resource: 'ships'; name: string } | { $resource: 'ports'; code: string } | null }[]>()(
    db.notes.findMany({ select: { about: { select: { name: true, code: true } } } }));
  is<{ 'high water': Date | null }[]>()(db['Tide Tables'].findMany({ orderBy: { rowid: 'asc' } }));
  is<{ rowid: number }[]>()(db.$model('Tide Tables').findMany({ select: { rowid: true } }));
  const chain = db.ships.findFirstOrThrow({ select: { tender_of: { recursive: true, select: { id: true } } } });
  is<number | undefined>()(chain.tender_of?.tender_of?.tender_of?.id);
  const shape = { include: { ship: true } } as const;
  const withShip: Result<Models, 'Voyage', typeof shape> = db.voyage.findFirstOrThrow(shape);
  is<string>()(withShip.ship.name);

  is<number>()(db.fleet.count());
  is<{ _all: number; tons: number }>()(db.ships.count({ select: { _all: true, tons: true } }));
  is<{ _avg: { leg: number | null }; _max: { leftAt: Date | null }; _count: number }>()(
    db.voyage.aggregate({ _avg: { leg: true }, _max: { leftAt: true }, _count: true }));
  is<{ state: 'planned' | 'done'; _count: { _all: number } }[]>()(db.voyage.groupBy({
    by: ['state'], _count: { _all: true }, having: { leg: { _sum: { gt: 0 } } }, orderBy: { _count: { _all: 'desc' } },
  }));
  is<string>()(db.$transaction((tx) => tx.ports.upsert({ where: 'y', create: { code: 'y' }, update: {} }).code));

  const select: Select<Models, 'ships'> = { name: true };
  is<string | undefined>()(db.ships.findFirstOrThrow({ select }).name);
  is<{ seal: Uint8Array | null } | { code: string; seal: Uint8Array | null }>()(
    db.ports.findFirstOrThrow(maybe ? { select: { seal: true } } : undefined));
  is<{ code: string; seal?: Uint8Array | null }>()(db.ports.findFirstOrThrow({ omit: maybe ? { seal: true } : undefined }));
  is<any>()(db.ports.findFirstOrThrow(JSON.parse('{}')));
  is<{ afloat: boolean; name?: string; id?: number }[]>()(db.ships.groupBy({ by: ['afloat', maybe ? 'name' : 'id'] }));
  is<number>()(db.ships.count({ where: { tender_of: 1 } }));

  // Names that every object has, that look like a number, or that are operators.
  db.hulls.create({ data: { constructor: { create: { OR: 'x' } } } });
  db.hulls.update({ where: { id: 1 }, data: { constructor_id: 1 }, select: { id: true } });
  db.builders.updateMany({ where: { OR: [{ or: 'x' }] }, data: { 2030: 1 } });
  db.builders.groupBy({ by: 'id', _max: { id: true }, having: { id: 1 }, orderBy: { id: 'asc' } });
  is<{ constructor: { '2030': number | null } }[]>()(db.hulls.findMany({ select: { constructor: { select: { 2030: true } } } }));

  client(sql).ships.findMany({ select: { name: true } });
  return [ships.length, voyages.length];
}

export function wrong(db: Client<Models>, leftAt: Date) {
  // @ts-expect-error: no such model
  db.boats.findMany();
  // @ts-expect-error: no such argument
  db.ships.findMany({ take: 1, limit: 1 });
  // @ts-expect-error: a wrong field beside a right one
  db.ships.findMany({ where: { name: 'a', nmae: 'a' } });
  // @ts-expect-error: the same in a selection
  db.ships.findMany({ select: { name: true, nmae: true } });
  // @ts-expect-error: the same in omit
  db.ships.findMany({ omit: { name: true, nmae: true } });
  // @ts-expect-error: the same in an order
  db.ships.findMany({ orderBy: [{ name: 'asc', nmae: 'asc' }] });
  // @ts-expect-error: the same deep in a selection
  db.ships.findMany({ include: { voyages: { select: { ship: { select: { id: true, nmae: true } } } } } });
  // @ts-expect-error: the same in the filter of an include
  db.ships.findMany({ include: { voyages: { where: { OR: [{ leg: 1, lge: 1 }] } } } });
  // @ts-expect-error: the same in a relation filter
  db.voyage.findMany({ where: { ship: { name: 'a', nmae: 'a' } } });
  // @ts-expect-error: the same beside a unique key
  db.ships.findUnique({ where: { id: 1, nmae: 'a' } });
  // @ts-expect-error: the same in data
  db.ships.create({ data: { name: 'a', tonnes: 1 } });
  // @ts-expect-error: the same in nested data
  db.ships.update({ where: 1, data: { voyages: { create: [{ leg: 1, leftAt, lge: 1 }] } } });
  // @ts-expect-error: the same in a join row
  db.ships.update({ where: 1, data: { ports: { connect: { code: 'x', $link: { arrived: leftAt, left: 1 } } } } });
  // @ts-expect-error: the same in an aggregate
  db.ships.aggregate({ _max: { id: true, nmae: true } });
  // @ts-expect-error: a wrong operator beside a right one
  db.ships.findMany({ where: { tons: { gt: 1, less: 2 } } });
  // @ts-expect-error: a hidden field
  db.voyage.findMany({ select: { id: true, secret: true } });
  // @ts-expect-error: a stored name
  db.voyage.findMany({ where: { leg: 1, left_at: 1 } });
  // @ts-expect-error: a field in include
  db.ships.findMany({ include: { voyages: true, name: true } });
  // @ts-expect-error: select beside include
  db.ships.findMany({ select: { id: true }, include: { voyages: true } });
  // @ts-expect-error: a value of another type
  db.ships.findMany({ where: { tons: 'heavy' } });
  // @ts-expect-error: a test of text on a number
  db.ships.findMany({ where: { tons: { contains: '1' } } });
  // @ts-expect-error: no value of the enum
  db.voyage.updateMany({ data: { state: 'p' } });
  // @ts-expect-error: null for a required field
  db.ships.update({ where: 1, data: { name: null } });
  // @ts-expect-error: arithmetic on text
  db.ships.update({ where: 1, data: { name: { increment: 1 } } });
  // @ts-expect-error: a generated column
  db.ships.update({ where: 1, data: { tons: 1, shout: 'A' } });
  // @ts-expect-error: a required field is missing
  db.ships.create({ data: { tons: 1 } });
  // @ts-expect-error: a required relation is missing
  db.voyage.create({ data: { leg: 1, leftAt } });
  // @ts-expect-error: a nested create lacks a field
  db.ships.create({ data: { name: 'a', voyages: { create: { leg: 1 } } } });
  // @ts-expect-error: a required relation cannot be removed
  db.voyage.update({ where: 1, data: { ship: { disconnect: true } } });
  // @ts-expect-error: the constructor of every object is no relation
  db.hulls.create({ data: { id: 1 } });
  // @ts-expect-error: a column that holds no blobs would store the base64 text
  db.builders.create({ data: { misc: Uint8Array.of(1) } });
  // @ts-expect-error: no such model in a type
  let where: Where<Models, 'voyage'>;
  // @ts-expect-error: no unique key
  db.ships.findUnique({ where: { tons: 1 } });
  // @ts-expect-error: half of a unique key
  db.voyage.delete({ where: { leg: 1 } });
  // @ts-expect-error: a page of a to-one
  db.voyage.findMany({ include: { ship: { include: { ports: true }, take: 1 } } });
  // @ts-expect-error: a sum of text
  db.ships.aggregate({ _sum: { tons: true, name: true } });
  // @ts-expect-error: no such field to group by
  db.ships.groupBy({ by: ['nmae'] });
  // @ts-expect-error: a write to a view
  db.fleet.deleteMany();
  // @ts-expect-error: not selected
  db.ships.findMany({ select: { id: true } })[0].name;
  // @ts-expect-error: not included
  db.ships.findMany()[0].voyages;
  // @ts-expect-error: omitted
  db.ships.findMany({ omit: { flag: true } })[0].flag;
  // @ts-expect-error: not grouped by
  db.ships.groupBy({ by: 'tons' })[0].name;
  // @ts-expect-error: it may be null
  db.ships.findFirst().name;
  // @ts-expect-error: a transaction cannot wait
  db.$transaction(async (tx) => tx.ships.count());
  // @ts-expect-error: the check of exact types can fail
  is<{ id: number }>()(db.ships.findFirstOrThrow());
}
