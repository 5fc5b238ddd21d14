import { kindBehindTags } from '../../riff/identify';
import type { SourceReader } from '../../riff/source';
import { DECODER_DELAY, readInfoFrame } from '../mpeg';
import { tagsAround } from './id3-tags';
import { decodeMpeg, findFrame, type Frame } from './mpeg-stream';
import type { Reader } from './reader';

/** How far behind its tags the first frame may start. */
const MOST_LEADING_BYTES = 2 ** 16;

function firstFrame(file: SourceReader, from: number, end: number): Frame | undefined {
  return findFrame(file, { from, end, before: from + MOST_LEADING_BYTES });
}

/** Also layers I and II. */
export const mp3: Reader = {
  name: 'MP3',
  recognises(file, start) {
    // Videos and archives hold runs of frames too.
    const kind = kindBehindTags(file);
    const mayBeMp3 = !kind || kind.demuxer === 'mp3' || file.read(start, 8).every((byte) => byte === 0);
    return mayBeMp3 && firstFrame(file, start, file.size) !== undefined;
  },
  async read(input) {
    const { file, audio } = input;
    const { audioEnd: end, ...tags } = tagsAround(input);
    const like = firstFrame(file, input.start, file.size)!;
    const stated = readInfoFrame(file.read(like.offset, like.size), like);
    const start = like.offset + (stated ? like.size : 0);
    const { count: statedCount = 0, gaps } = stated ?? {};
    const count = await decodeMpeg(input, { like, start, end, stated, lead: gaps && gaps.delay + DECODER_DELAY });
    const statedFrames = statedCount * like.frames - (gaps ? gaps.delay + gaps.padding : 0);
    // Some encoders count the frame that holds the count. A longer file was joined from several.
    if (count < statedCount - 1) audio.reportCut(end, statedFrames);
    else if (count <= statedCount) audio.endAt(statedFrames);
    return tags;
  },
};
