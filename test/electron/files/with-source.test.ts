import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withSource } from '../../../electron/files/with-source';
import { scratchFolder } from '../../support/scratch';

function fileOf(text: string) {
  const path = join(scratchFolder(), 'file');
  writeFileSync(path, text);
  return path;
}

test('a reader that is kept does not read the next file that gets its descriptor', () => {
  const [first, second] = [fileOf('one'), fileOf('two')];
  const kept = withSource(first, (reader) => reader);
  withSource(second, () => expect(() => kept.read(0, 3)).toThrow('no longer open'));
});

test('a file that is shortened meanwhile fails the read', () => {
  const path = fileOf('one');
  withSource(path, (reader) => {
    truncateSync(path, 1);
    expect(() => reader.read(0, 3)).toThrow('shortened by another program');
  });
});
