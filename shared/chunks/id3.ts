/** ID3: text, a cover and chapters. Every other frame keeps its bytes. */
import { Failure } from '../base/errors';
import { formatClock } from '../base/time';
import { formatBytes } from '../base/wording';
import { ASPECTS, type ForeignMarker, type Metadata } from '../model/document';
import type { ChunkContext, Row } from './chunk-kind';
import {
  copiesMarkers,
  movedChapter,
  readChapter,
  withChapters,
  withoutChapters,
  type ChapterContext,
} from './id3-chapters';
import { COVER_KEY, coverIn, coverInValue, describeCover, withCoverFrame } from './id3-cover';
import { followId3, outdatedInId3 } from './id3-follow';
import { id3Form } from './id3-form';
import { isPartlyRead, readTag, writeTag, type Frame, type Tag } from './id3-frames';
import { textOf, textsOf, withTexts } from './id3-text';
import { byIndex, changedFields, fieldsOf, markerCopyKey, type MetadataChunk } from './metadata-chunk';

const COPY_KEY = markerCopyKey('id3');

function contextOf({ version }: Tag, { text, format }: ChunkContext): ChapterContext {
  return { version, text, sampleRate: format.sampleRate };
}

function readRows(body: Uint8Array, chunkContext: ChunkContext): Row[] {
  const tag = readTag(body);
  const context = contextOf(tag, chunkContext);
  return tag.frames.map((frame) => {
    const chapter = readChapter(frame, context);
    if (chapter) return [frame.id, `${formatClock(chapter.position, context.sampleRate)}  ${chapter.label}`];
    return textOf(frame, context) ?? [frame.id, formatBytes(frame.body.length)];
  });
}

function withMarkers(frames: readonly Frame[], before: Metadata, after: Metadata, context: ChapterContext): Frame[] {
  if (COPY_KEY in after.fields) {
    const chapters = after.foreignMarkers.map((marker) => ({ ...marker, frame: frames[marker.index] }));
    return withChapters(frames, chapters, context);
  }
  const [old, now] = [byIndex(before.foreignMarkers), byIndex(after.foreignMarkers)];
  const moved = frames.map((frame, index) => {
    const [was, marker] = [old.get(index), now.get(index)];
    const hasMoved = was && marker && (was.position !== marker.position || was.length !== marker.length);
    return hasMoved ? movedChapter(frame, marker, context) : frame;
  });
  const gone = new Set(frames.filter((_, index) => old.has(index) && !now.has(index)));
  return withoutChapters(moved, gone, context.version);
}

export const id3: MetadataChunk = {
  role: 'metadata',
  name: 'ID3 tag',
  group: 'id3',
  ids: ['id3 ', 'ID3 '],
  dependsOn: ASPECTS,
  forms: [id3Form],
  alike: {
    TIT2: 'info.INAM',
    TPE1: 'info.IART',
    TALB: 'info.IPRD',
    TCON: 'info.IGNR',
    TCOP: 'info.ICOP',
    COMM: 'info.ICMT',
    TDRC: 'info.ICRD',
    TYER: 'info.ICRD',
    TRCK: 'info.ITRK',
  },
  markers: {
    name: 'the ID3 chapters',
    slack: (sampleRate) => sampleRate / 1000,
    isComplete: true,
    copy: { purpose: 'ID3 chapters for podcast players', fillsGaps: true },
  },
  rows: readRows,

  read(body, chunkContext) {
    const tag = readTag(body);
    const context = contextOf(tag, chunkContext);
    const cover = coverIn(tag.frames, context);
    const fields = fieldsOf('id3', {
      ...Object.fromEntries(textsOf(tag.frames, context)),
      cover: cover && describeCover(cover),
      markerCopy: copiesMarkers(tag.frames, tag.version) ? 'true' : undefined,
    });
    const foreignMarkers = tag.frames.flatMap((frame, index): ForeignMarker[] => {
      const chapter = readChapter(frame, context);
      return chapter ? [{ origin: 'id3', index, ...chapter }] : [];
    });
    return { fields, foreignMarkers, unread: isPartlyRead(tag) };
  },

  write(body, before, after, chunkContext) {
    const tag = readTag(body);
    if (tag.version === 0) {
      throw new Failure(
        'invalid',
        'The ID3 chunk holds no tag that can be edited. Remove the chunk to start a new one.',
      );
    }
    const context = contextOf(tag, chunkContext);
    const names = changedFields(before.fields, after.fields).filter((name) => /^[A-Z]/.test(name));
    const texts = new Map(names.map((name) => [name, after.fields[`id3.${name}`]]));
    let frames = withTexts(withMarkers(tag.frames, before, after, context), texts, context);
    const value = after.fields[COVER_KEY];
    const cover = value === undefined ? undefined : coverInValue(value);
    if (cover || (value === undefined && COVER_KEY in before.fields)) frames = withCoverFrame(frames, cover, context);
    // A tag must hold at least one frame.
    const isEmpty = frames.length === 0 && !isPartlyRead(tag) && tag.trailer.every((byte) => byte === 0);
    return isEmpty ? undefined : writeTag({ ...tag, frames }, body.length);
  },

  follow: followId3,
  outdated: outdatedInId3,
};
