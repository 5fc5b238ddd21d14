import { expect, test, vi } from 'vitest';
import { isOpenForWriting } from '../../../electron/files/open-files';
import { checkNotOpenForWriting } from '../../../electron/files/recording-check';

vi.mock('../../../electron/files/open-files');

test('programs that hold a file one after another are not taken for a recorder', async () => {
  vi.spyOn(performance, 'now').mockReturnValue(0);
  const look = vi.mocked(isOpenForWriting);
  for (const isHeld of [true, true, true, false]) look.mockResolvedValueOnce(isHeld);
  await checkNotOpenForWriting(import.meta.filename, true);
  expect(look).toHaveBeenCalledTimes(4);
});
