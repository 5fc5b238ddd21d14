import type { WavDocument } from '@shared/model/document';
import { channelNames } from '@shared/samples/format';

/** Its speaker or number, and the track name that the recorder gave it. */
export function laneNames({ format, fields }: WavDocument): string[] {
  return channelNames(format).map((name, channel) =>
    [name, fields[`ixml.track${channel + 1}`]].filter(Boolean).join(' '),
  );
}
