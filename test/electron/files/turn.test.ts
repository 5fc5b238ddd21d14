import { existsSync, mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { lockPathOf, siblingOf } from '../../../electron/files/siblings';
import { inTurn, isTurnTaken } from '../../../electron/files/turn';
import { needSystem } from '../../support/programs';
import { scratchFolder } from '../../support/scratch';

const IMPATIENT = { patienceMs: 50 };
const nothing = async () => undefined;

/** The ticket and the half-written file of a writer on another machine. */
function writerElsewhere() {
  const folder = scratchFolder();
  const path = join(folder, 'take.wav');
  const name = '1-abc-77-xyz';
  const [ticket, temporary] = [join(lockPathOf(path), name), siblingOf(path, `${name}-1`)];
  mkdirSync(lockPathOf(path));
  for (const file of [ticket, temporary]) writeFileSync(file, '');
  return { folder, path, ticket, temporary };
}

test('writers of one file never overlap, and leave nothing behind', async () => {
  const folder = scratchFolder();
  const events: string[] = [];
  const write = () =>
    inTurn(join(folder, 'take.wav'), {}, async () => {
      events.push('in');
      await setTimeout(20);
      events.push('out');
    });
  await Promise.all([write(), write(), write()]);
  expect([events.join(' '), readdirSync(folder)]).toEqual(['in out in out in out', []]);
});

test('a writer gives up after a while, and says why', async () => {
  const path = join(scratchFolder(), 'take.wav');
  await inTurn(path, {}, async (turn) => {
    const temporary = turn.temporaryPath();
    writeFileSync(temporary, '');
    await expect(inTurn(path, IMPATIENT, nothing)).rejects.toThrow('Another Cuewright is still writing');
    expect([isTurnTaken(path), existsSync(temporary)]).toEqual([true, true]);
  });
  expect(isTurnTaken(path)).toBe(false);
});

test('a writer on another machine keeps its turn and its file', async () => {
  const { path, temporary } = writerElsewhere();
  await expect(inTurn(path, IMPATIENT, nothing)).rejects.toThrow('still writing');
  expect(existsSync(temporary)).toBe(true);
});

test('one that has long been silent is cleared away, with its file', async () => {
  const { folder, path, ticket } = writerElsewhere();
  utimesSync(ticket, 1e9, 1e9);
  await inTurn(path, IMPATIENT, nothing);
  expect(readdirSync(folder)).toEqual([]);
});

test('a writer that was taken for dead does not go on', async () => {
  needSystem('linux', 'darwin');
  const path = join(scratchFolder(), 'take.wav');
  await inTurn(path, {}, async (turn) => {
    turn.check();
    rmSync(lockPathOf(path), { recursive: true });
    expect(() => turn.check()).toThrow('has taken over');
  });
});
