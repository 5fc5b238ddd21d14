import { trackNameOf } from '@shared/chunks/chunk-table';
import type { WavDocument } from '@shared/model/document';
import { channelNames } from '@shared/samples/format';

/** Its speaker or number, and the track name that the file gives it. */
export function laneNames({ format, fields }: WavDocument): string[] {
  return channelNames(format).map((name, channel) => [name, trackNameOf(fields, channel)].filter(Boolean).join(' '));
}
