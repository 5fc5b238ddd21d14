import { join } from 'node:path';
import { test as base, expect } from './fixtures';
import { startSoundCard, type SoundCard } from './sound-card';

export const test = base.extend<{ card: SoundCard }>({
  card: async ({ folder }, use) => {
    const card = await startSoundCard(join(folder, '.run'));
    await use(card);
    card.stop();
  },
});

/** The first frames that `start` makes the card play, once it has fallen silent: the left channel, as 16-bit values. */
export async function heardAfter(card: SoundCard, start: () => Promise<unknown>, frames: number) {
  await card.ready();
  await expect.poll(() => card.samples(Math.max(0, card.frames() - 4800)).every((sample) => sample === 0)).toBe(true);
  const from = card.frames();
  await start();
  const onset = () => card.samples(from).findIndex((sample) => sample !== 0) >> 1;
  await expect.poll(() => onset() >= 0 && card.frames() > from + onset() + frames).toBe(true);
  const stereo = card.samples(from + onset());
  return Array.from({ length: frames }, (_, frame) => stereo[frame * 2]! * 0x8000);
}
