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

/** The first frames that `start` makes the card play, once it has fallen silent: interleaved stereo. */
export async function stereoAfter(card: SoundCard, start: () => Promise<unknown>, frames: number) {
  await card.ready();
  await expect.poll(() => card.samples(Math.max(0, card.frames() - 4800)).every((sample) => sample === 0)).toBe(true);
  const from = card.frames();
  await start();
  const onset = () => card.samples(from).findIndex((sample) => sample !== 0) >> 1;
  await expect.poll(() => onset() >= 0 && card.frames() > from + onset() + frames).toBe(true);
  return card.samples(from + onset()).subarray(0, frames * 2);
}

/** The same: the left channel, as 16-bit values. */
export async function heardAfter(card: SoundCard, start: () => Promise<unknown>, frames: number) {
  const stereo = await stereoAfter(card, start, frames);
  return Array.from({ length: frames }, (_, frame) => stereo[frame * 2]! * 0x8000);
}
