/** Each chunk's fields follow a change to the audio, or are named. */
import { sameValue } from '../base/equality';
import type { AudioChange } from '../chunks/audio-change';
import { METADATA_CHUNKS, outdatedNotice } from '../chunks/chunk-table';
import type { MetadataChunk } from '../chunks/metadata-chunk';
import { ASPECTS, type Aspect, type Fields, type Followed, type WavDocument } from '../model/document';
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

function withStatedFormat(fields: Fields, { group, states = {} }: MetadataChunk, { from, to }: Change): Fields {
  const outdated = Object.entries(states).filter(
    ([name, part]) => fields[`${group}.${name}`] && from[part] !== to[part],
  );
  return { ...fields, ...Object.fromEntries(outdated.map(([name, part]) => [`${group}.${name}`, String(to[part])])) };
}

export function followFields(document: WavDocument, change: Change): Pick<WavDocument, 'fields' | 'followed'> {
  const notices: string[] = [];
  let { fields } = document;
  for (const kind of METADATA_CHUNKS) {
    if (!kind.dependsOn.some((aspect) => change.changed.has(aspect))) continue;
    const outdate = (what: string): void => void notices.push(outdatedNotice(kind, what));
    fields = withStatedFormat(kind.follow?.(fields, { ...change, outdate }) ?? fields, kind, change);
  }
  const changed = ASPECTS.filter((aspect) => change.changed.has(aspect) || document.followed.changed.includes(aspect));
  return {
    fields: withCopiesInStep(document.fields, fields),
    followed: withNotices({ ...document.followed, changed }, notices),
  };
}
