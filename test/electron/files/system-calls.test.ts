import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { readAt, realDisk, withFile } from '../../../electron/files/disk';
import { scratchFolder } from '../../support/scratch';

vi.mock('node:worker_threads', () => ({ isMainThread: false }));

test('a worker makes its calls itself, and still lets a cancel through between them', async () => {
  const path = join(scratchFolder(), 'out');
  await withFile(path, 'wx+', async (file) => {
    let hadTurn = false;
    setImmediate(() => (hadTurn = true));
    await realDisk.write(file, Buffer.from('abcdef'), 0);
    expect(hadTurn).toBe(true);
    await realDisk.truncate(file, 4);
    expect(Buffer.from(await readAt(file, 1, 9)).toString()).toBe('bcd');
  });
  expect(readFileSync(path, 'utf8')).toBe('abcd');
  await expect(withFile(path, 'wx', async () => undefined)).rejects.toMatchObject({ code: 'EEXIST' });
});
