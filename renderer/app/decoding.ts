import { messageOf } from '@shared/base/errors';
import { call } from './bridge';
import { runJob } from './jobs';
import type { Tab } from './tab';

/** Audio that is stored as MP3, GSM or the like is decoded once its markers are on screen. */
export async function decodeIfNeeded(tab: Tab): Promise<void> {
  if (tab.document.format.encoding !== 'opaque') return;
  tab.decoder = { isDone: false };
  try {
    const damage = await runJob(`Decoding ${tab.place.name}`, (job) =>
      call('files.decode', { handle: tab.handle, job }),
    );
    tab.decoder = { isDone: true };
    if (damage.length > 0) tab.notice = damage.join(' ');
  } catch (error) {
    tab.decoder = { isDone: false, error: messageOf(error) };
  }
}
