import { computed, shallowReactive, type ComputedRef } from 'vue';
import type { Span } from '@shared/audio/spans';
import { sameValue } from '@shared/base/equality';
import type { SpectrogramView } from '@shared/dsp/waveform/spectrogram';
import { call } from '../app/bridge';
import { reportError } from '../app/notices';
import { palette } from '../app/palette';
import type { Tab } from '../app/tab';
import { magnificationOf } from '../waveform/magnification';
import { coloured } from './colours';

interface Picture {
  readonly view: SpectrogramView;
  readonly audio: readonly Span[];
  /** Absent if the audio could not be read. */
  readonly image: ComputedRef<OffscreenCanvas> | undefined;
}

const pictures = shallowReactive(new WeakMap<Tab, Picture>());
const awaited = new WeakSet<Tab>();

async function fetchPicture(tab: Tab, view: SpectrogramView): Promise<void> {
  const { audio } = tab.document;
  awaited.add(tab);
  const input = { handle: tab.handle, view: { ...view, channels: [...view.channels] } };
  const levels = await call('audio.spectrogram', input).catch((error: unknown) => void reportError(error));
  awaited.delete(tab);
  const image = levels && computed(() => coloured(levels, view.columns, palette(), magnificationOf(tab)));
  pictures.set(tab, { view, audio, image });
}

export function hasPicture(tab: Tab): boolean {
  return pictures.get(tab)?.image !== undefined;
}

/** The last picture of this tab, at once. If it is not the one wanted, the drawing runs again when a newer one comes. */
export function latestPicture(tab: Tab, wanted: SpectrogramView): Picture | undefined {
  const picture = pictures.get(tab);
  const isCurrent = picture?.audio === tab.document.audio && sameValue(picture.view, wanted);
  if (!isCurrent && !awaited.has(tab)) void fetchPicture(tab, wanted);
  return picture;
}
