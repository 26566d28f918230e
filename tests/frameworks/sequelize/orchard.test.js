// A database that Sequelize makes, fills and migrates.
'use strict';

const assert = require('node:assert/strict');
const { afterEach, beforeEach, test } = require('node:test');
const { DataTypes, Op, QueryTypes, Sequelize } = require('sequelize');
const { describe } = require('./recipe');

const NINE = new Date('2023-09-14T09:00:00Z');
const HILL = '6f1c2a9e-3b7d-4c55-9a10-52e8d4b7c301';
let sequelize, Grower, Crate, Label, Remark, Frost;

const select = (sql, ...bind) => sequelize.query(sql, { bind, type: QueryTypes.SELECT });

async function call(verb, model, operation, args, options = {}) {
  const texts = [args, options].map((value) => JSON.stringify(value));
  const [{ result }] = await select(`SELECT nested_${verb}($1, $2, $3, $4) AS result`, model, operation, ...texts);
  return JSON.parse(result);
}

function defineModels() {
  Grower = sequelize.define('Grower', {
    id: { type: DataTypes.UUID, primaryKey: true, defaultValue: DataTypes.UUIDV4 },
    name: { type: DataTypes.STRING, allowNull: false },
    organic: { type: DataTypes.BOOLEAN, allowNull: false, defaultValue: false },
  });
  Crate = sequelize.define('Crate', {
    price: DataTypes.DECIMAL(8, 2),
    picked: DataTypes.DATE,
    bestBefore: DataTypes.DATEONLY,
    traits: DataTypes.JSON,
  });
  Label = sequelize.define('Label', { name: DataTypes.STRING });
  Remark = sequelize.define('Remark', { text: DataTypes.STRING, subjectType: DataTypes.STRING });
  // It has no rows when the database is described.
  Frost = sequelize.define('Frost', { began: DataTypes.DATE, day: DataTypes.DATEONLY });
  Grower.hasMany(Crate, { onDelete: 'CASCADE' });
  Crate.belongsTo(Grower);
  Crate.belongsToMany(Label, { through: 'CrateLabels' });
  Crate.hasMany(Remark, { foreignKey: 'subjectId', constraints: false, scope: { subjectType: 'crate' } });
  Label.hasMany(Remark, { foreignKey: 'subjectId', constraints: false, scope: { subjectType: 'label' } });
}

beforeEach(async () => {
  sequelize = new Sequelize({ dialect: 'sqlite', storage: ':memory:', logging: false });
  defineModels();
  await sequelize.sync();
  const [sweet, tart] = await Label.bulkCreate([{ name: 'sweet' }, { name: 'tart' }]);
  const hill = await Grower.create({ id: HILL, name: 'Hill', organic: true });
  const vale = await Grower.create({ name: 'Vale' });
  const traits = { town: 'Zürich', size: 2 };
  await (await hill.createCrate({ price: '12.50', picked: NINE, bestBefore: '2023-10-01', traits })).setLabels([sweet, tart]);
  await (await hill.createCrate({ price: '0.10', picked: '2023-09-14T15:00:00.250Z', bestBefore: '2023-10-02' })).addLabel(tart);
  await (await vale.createCrate({ price: 100, picked: '2022-08-10T09:00:00Z' })).createRemark({ text: 'bruised' });
  await vale.createCrate({ price: 7 });
  await sweet.createRemark({ text: 'faded' });
  const before = await select('SELECT sql FROM sqlite_schema');
  await describe(sequelize);
  assert.deepEqual(await select('SELECT sql FROM sqlite_schema'), before);
});

afterEach(() => sequelize.close());

test('filters find the same rows', async () => {
  for (const [theirs, ours] of [
    [{ where: { picked: NINE } }, { picked: NINE }],
    [{ where: { picked: { [Op.gt]: NINE } } }, { picked: { gt: NINE } }],
    [{ where: { picked: { [Op.lte]: NINE } } }, { picked: { lte: '2023-09-14T11:00:00+02:00' } }],
    [{ where: { bestBefore: { [Op.lte]: '2023-10-01' } } }, { bestBefore: { lte: '2023-10-01' } }],
    [{ where: { price: '0.10' } }, { price: '0.10' }],
    [{ where: { traits: { town: 'Zürich', size: 2 } } }, { traits: { equals: { size: 2, town: 'Zürich' } } }],
    [{ where: { GrowerId: HILL } }, { GrowerId: HILL }],
    [{ include: { model: Grower, where: { organic: false } } }, { Grower: { organic: false } }],
    [{ include: { model: Label, where: { name: 'tart' } } }, { Labels: { some: { name: 'tart' } } }],
    [{ include: { model: Remark, required: true } }, { Remarks: { some: {} } }],
  ]) {
    const expected = (await Crate.findAll({ ...theirs, order: ['id'] })).map(({ id }) => ({ id }));
    assert.ok([1, 2, 3].includes(expected.length), JSON.stringify(ours));
    assert.deepEqual(await call('read', 'Crates', 'findMany', { where: ours, select: { id: true } }), expected);
  }
});

test('Sequelize loads and finds what we create', async () => {
  const values = { price: 19.9, picked: new Date('2024-02-29T09:30:00Z'), bestBefore: '2024-03-15', traits: { size: 5 } };
  const create = { ...values, Labels: { connect: [1] }, Remarks: { create: { text: 'early' } } };
  const made = await call('write', 'Growers', 'create', { data: { name: 'Ridge', Crates: { create } } });
  const grower = await Grower.findOne({ where: { id: made.id, organic: false, createdAt: new Date(made.createdAt) } });
  assert.equal(made.organic, false);
  assert.ok(Math.abs(Date.now() - grower.updatedAt) < 300_000);
  const [crate] = await grower.getCrates({ where: values, include: [Label, Remark] });
  for (const [name, value] of Object.entries(values)) assert.deepEqual(crate[name], value);
  assert.deepEqual(crate.Labels.map((label) => [label.name, label.CrateLabels.createdAt]), [['sweet', grower.createdAt]]);
  assert.deepEqual(crate.Remarks.map((remark) => remark.text), ['early']);
});

test("an empty table gets Sequelize's forms", async () => {
  await call('write', 'Frosts', 'create', { data: { began: NINE, day: '2023-09-14T00:00:00.000Z' } });
  assert.deepEqual((await Frost.findOne({ where: { began: NINE, day: '2023-09-14' } })).began, NINE);
});

test('an update sets its timestamp', async () => {
  await call('write', 'Growers', 'update', { where: HILL, data: { name: 'Top' } }, { now: NINE.getTime() });
  assert.notDeepEqual((await Grower.findOne({ where: { name: 'Top', updatedAt: NINE } })).createdAt, NINE);
});

test('a delete cascades', async () => {
  await call('write', 'Growers', 'delete', { where: HILL });
  const models = [Grower, Crate, sequelize.models.CrateLabels, Label];
  assert.deepEqual(await Promise.all(models.map((model) => model.count())), [1, 2, 0, 2]);
});

test('a migration that rebuilds a table runs', async () => {
  await sequelize.getQueryInterface().renameColumn('Remarks', 'text', 'body');
  const crate = await call('read', 'Crates', 'findUnique', { where: 3, include: { Remarks: true } });
  assert.deepEqual(crate.Remarks.map((remark) => remark.body), ['bruised']);
});
