import { expect, test } from 'vitest';
import { runCli, writeInto } from '../../support/paths';
import { scratchFolder } from '../../support/scratch';
import { synthesise } from '../../support/wav';

test('check finds a sample that is no number, however deep in the file', () => {
  const folder = scratchFolder();
  writeInto(
    folder,
    'a.wav',
    synthesise({ encoding: 'float' }, 2_000_000, (frame) => (frame === 1_234_567 ? NaN : 0.1)),
  );
  expect(runCli(folder, 'check', 'a.wav')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('frame 1,234,567'),
  });
});
