import { looksLikeJson } from '../json';
import type { ListFormat } from '../list-format';
import { json } from './json';

const VERSION = '1.2.0';

/** The JSON chapters of the Podcasting 2.0 namespace. */
export const podcast: ListFormat = {
  holds: ['lengths'],
  recognises: (text) => looksLikeJson(text) && /"chapters"\s*:/.test(text) && /"startTime"\s*:/.test(text),
  read: json.read,
  write(markers, { sampleRate }) {
    const seconds = (frame: number): number => Number((frame / sampleRate).toFixed(3));
    const chapters = markers.map(({ position, length, label }) => ({
      startTime: seconds(position),
      endTime: length > 0 ? seconds(position + length) : undefined,
      title: label || undefined,
    }));
    return `${JSON.stringify({ version: VERSION, chapters }, undefined, 2)}\n`;
  },
};
