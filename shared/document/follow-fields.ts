/** Each chunk's fields follow a change to the audio, or are named. */
import { sameValue } from '../base/equality';
import type { AudioChange } from '../chunks/audio-change';
import { METADATA_CHUNKS, outdatedNotice } from '../chunks/chunk-table';
import { ASPECTS, type Aspect, type Followed, type WavDocument } from '../model/document';
import { withCopiesInStep } from './copies';

export type Change = Omit<AudioChange, 'outdate'>;

export function aspectsOf({
  map,
  from,
  to,
  framesBefore,
  framesAfter,
  channelOrigins,
}: Omit<Change, 'changed'>): Set<Aspect> {
  const length = map.movesSound || framesAfter !== map.scale(framesBefore);
  const channels = channelOrigins !== undefined || from.channels !== to.channels;
  const onlySwapsBytes = !length && !channels && sameValue({ ...from, bigEndian: !from.bigEndian }, to);
  const rate = from.sampleRate !== to.sampleRate;
  const differs = { start: map.lead !== 0, rate, length, channels, samples: !onlySwapsBytes, identity: false };
  return new Set(ASPECTS.filter((aspect) => differs[aspect]));
}

export function withNotices(followed: Followed, notices: readonly string[]): Followed {
  return { ...followed, notices: [...new Set([...followed.notices, ...notices])] };
}

export function followFields(document: WavDocument, change: Change): Pick<WavDocument, 'fields' | 'followed'> {
  const notices: string[] = [];
  let { fields } = document;
  for (const kind of METADATA_CHUNKS) {
    if (!kind.follow || !kind.dependsOn.some((aspect) => change.changed.has(aspect))) continue;
    fields = kind.follow(fields, { ...change, outdate: (what) => void notices.push(outdatedNotice(kind, what)) });
  }
  const changed = ASPECTS.filter((aspect) => change.changed.has(aspect) || document.followed.changed.includes(aspect));
  return {
    fields: withCopiesInStep(document.fields, fields),
    followed: withNotices({ ...document.followed, changed }, notices),
  };
}
