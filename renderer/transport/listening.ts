/** How the user is listening. Each start of the app begins at the defaults, where the sound is the file's own. */
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { clamp } from '@shared/base/numbers';
import { canDecode } from '@shared/export/channels';
import { DECODING_NAMES } from '@shared/export/options';
import { SPEEDS, VOLUMES, type Monitor } from '@shared/playback/monitor';
import { preferences } from '../app/preferences';
import type { Tab } from '../app/tab';

export const useListening = defineStore('listening', () => ({
  speed: shallowRef(1),
  keepsPitch: shallowRef(true),
  skipsSilence: shallowRef(false),
  /** Decibels, up to zero. More than that is a tab's own boost, so that the next file does not deafen. */
  cut: shallowRef(0),
}));

export function volumeOf(tab: Tab): number {
  return tab.boost || useListening().cut;
}

export function setVolume(tab: Tab, decibels: number): void {
  tab.boost = clamp(decibels, 0, VOLUMES.most);
  if (decibels <= 0) useListening().cut = Math.max(decibels, VOLUMES.least);
}

export function describeVolume(decibels: number): string {
  return decibels <= VOLUMES.least ? 'Silent' : `${decibels > 0 ? '+' : ''}${decibels} dB`.replace('-', '−');
}

export function stepSpeed(steps: number): void {
  const listening = useListening();
  listening.speed = SPEEDS[SPEEDS.indexOf(listening.speed) + steps] ?? listening.speed;
}

export function toggleChannel(tab: Tab, set: 'soloed' | 'muted', channel: number): void {
  const channels = new Set(tab[set]);
  if (!channels.delete(channel)) channels.add(channel);
  tab[set] = channels;
}

/** Solos one channel after another. Between the last and the first, none is soloed. */
export function stepSolo(tab: Tab, by: 1 | -1): void {
  const { channels } = tab.document.format;
  const next = ([...tab.soloed].at(-1) ?? (by > 0 ? -1 : channels)) + by;
  tab.soloed = new Set(next >= 0 && next < channels ? [next] : []);
}

export function hearAll(tab: Tab): void {
  tab.soloed = tab.muted = new Set();
}

export function resetListening(tab: Tab): void {
  Object.assign(useListening(), { speed: 1, keepsPitch: true, skipsSilence: false });
  setVolume(tab, 0);
  hearAll(tab);
  tab.decoding = undefined;
}

/** What sets the sound apart from the file's own, where no control in sight says so. */
export function describeListening({ heardChannels: { length }, decoding, document }: Tab): string {
  const { channels } = document.format;
  return [
    length < channels && `Hearing ${length || 'none'} of ${channels} channels`,
    decoding && canDecode(decoding, length) && `Decoding ${DECODING_NAMES[decoding]}`,
    useListening().skipsSilence && 'Skipping silence',
  ]
    .filter(Boolean)
    .join(' · ');
}

/** A loop, a seam or a playlist is judged by its timing, so only plain listening `maySkip` silence. */
export function monitorOf(tab: Tab, maySkip: boolean): Monitor & { channels: number[] } {
  const { speed, keepsPitch, skipsSilence } = useListening();
  const silenceLevel = skipsSilence && maySkip ? preferences().silenceLevel : undefined;
  return {
    channels: tab.heardChannels,
    decoding: tab.decoding,
    volume: volumeOf(tab),
    speed,
    keepsPitch,
    silenceLevel,
  };
}
