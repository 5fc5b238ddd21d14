/** A layout's content as rows, for looking at. */
import { decode, type Layout } from '../base/layout';
import { toHex } from '../text/bytes';
import type { TextCodec } from '../text/text-codec';
import type { ChunkContext, Row } from './chunk-kind';

export const MOST_ROWS = 500;

export function inWords(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^./, (first) => first.toUpperCase());
}

function rowsOf(name: string, value: unknown, text: TextCodec): Row[] {
  const shown = (key: string, item: unknown, codePage?: number): string => {
    if (!(item instanceof Uint8Array)) return String(item);
    if (key === 'text' || key === 'label') return text.decode(item, codePage);
    return item.some((byte) => byte !== 0) ? `${toHex(item.subarray(0, 64), ' ')}${item.length > 64 ? ' …' : ''}` : '';
  };
  if (Array.isArray(value)) {
    return value.slice(0, MOST_ROWS + 1).map((item: object, index) => {
      const parts = Object.entries(item).map(([key, part]) => [inWords(key).toLowerCase(), shown(key, part)]);
      const line = parts.filter(([, part]) => part !== '').map((pair) => pair.join(' '));
      return [`${inWords(name).replace(/ies$/, 'y').replace(/s$/, '')} ${index + 1}`, line.join(', ')];
    });
  }
  const record = value as Record<string, unknown>;
  return Object.entries(record).flatMap(([key, item]): Row[] => {
    if (typeof item === 'object' && !(item instanceof Uint8Array)) return rowsOf(key, item, text);
    const line = shown(key, item, record.codePage as number | undefined);
    return line === '' ? [] : [[inWords(key), line]];
  });
}

export function rowsOfLayout(layout: Layout<unknown>, body: Uint8Array, { bigEndian, text }: ChunkContext): Row[] {
  return rowsOf('', decode(layout, body, bigEndian), text);
}
