// Checked by tsc without `strict`, where `undefined` fits every type.
import type { Client } from 'sqlite-relate';
import type { Models } from './models.js';

declare const db: Client<Models>;
const [port] = db.ports.findMany({ include: { ships: true }, omit: { seal: true } });
export const values: [string, string, number] = [port.code, port.ships[0].name, db.ships.count({ take: 1 })];
// @ts-expect-error: omitted
port.seal;
