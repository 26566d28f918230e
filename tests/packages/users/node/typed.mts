// Checked by tsc against the installed package.
import { type Database, RelateError, nestedExplain, nestedRead, nestedRows, nestedWrite, relate } from 'sqlite-relate';

export function use(db: Database, error: unknown): [number, string, string[]] {
  nestedWrite(db, 'bands', 'create', { data: {} }, { actor: 'ada' });
  nestedWrite(db, [{ model: 'bands', operation: 'create', data: {} }]);
  nestedExplain(db, 'bands', 'findMany', {}, { dialect: 'prisma' }).sql.join();
  // @ts-expect-error: the args are missing
  nestedExplain(db, 'bands', 'findMany');
  // @ts-expect-error: not a dialect
  nestedRead(db, 'bands', 'findMany', {}, { dialect: 'sql' });
  const names = [...nestedRows<{ name: string }>(db, 'bands')].map((band) => band.name);
  return [relate(db, 'bands', 1n, { venues: ['pier'] }), error instanceof RelateError ? error.code : '', names];
}
