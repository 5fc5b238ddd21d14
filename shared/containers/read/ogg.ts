import { Failure } from '../../base/errors';
import { fourCCAt } from '../../base/layout';
import { enforceLimit } from '../../base/limits';
import { clamp, sumOf } from '../../base/numbers';
import type { ListedMarker } from '../../model/document';
import type { SourceReader } from '../../riff/source';
import { fromLatin1 } from '../../text/bytes';
import { NO_GRANULE, PacketJoiner, PAGE_FLAGS, PAGE_MAGIC, readPage, type Page } from '../ogg';
import { readComments, type Comment } from '../vorbis-comments';
import { foundInComments } from './comments';
import { oggCodecOf, type OggCodec, type OggSound } from './ogg-codecs';
import type { Input, PacketDecoder, Reader } from './reader';

const SEARCH_BYTES = 2 ** 14;

/** Every sound page, with where the one before it ended. */
function* pagesOf(file: SourceReader, start: number): Generator<Page & { offset: number; end: number }> {
  for (let [at, offset] = [start, start]; at < file.size;) {
    const page = readPage(file, at);
    if (page) {
      yield { ...page, offset };
      at = offset = page.end;
    } else {
      const found = fromLatin1(file.read(at + 1, SEARCH_BYTES)).indexOf(PAGE_MAGIC);
      at += found >= 0 ? found + 1 : SEARCH_BYTES - PAGE_MAGIC.length;
    }
  }
}

/** One logical stream. A file may chain several, as a recording of a radio station does. */
class Link {
  comments: Comment[] = [];
  hasEnded = false;
  readonly firstFrame: number;
  private readonly joiner = new PacketJoiner();
  private readonly headers: Uint8Array[] = [];
  private decode: PacketDecoder | undefined;
  private nextSequence: number;
  private hasGap = false;
  /** The granule position of the next frame, once a page has told it, and the one at which the sound starts. */
  private position: number | undefined;
  private origin = 0;

  constructor(
    private readonly input: Input,
    private readonly codec: OggCodec,
    private readonly sound: OggSound,
    readonly first: Page,
  ) {
    this.firstFrame = input.audio.frames;
    this.nextSequence = first.sequence;
  }

  async add(page: Page & { offset: number; end: number }): Promise<void> {
    const { codec, headers, input } = this;
    this.hasGap ||= page.sequence !== this.nextSequence;
    this.nextSequence = page.sequence + 1;
    this.hasEnded = (page.flags & PAGE_FLAGS.last) !== 0;
    const packets = this.joiner.add(page);
    if (!this.decode) {
      if (this.hasGap) throw new Failure('unsupported', 'The headers of this Ogg file are damaged.');
      enforceLimit('metadataBytes', (page.sequence - this.first.sequence) * page.body.length);
      headers.push(...packets.splice(0, codec.headerCount - headers.length));
      if (headers.length < codec.headerCount) return;
      this.comments = readComments(headers[1]!.subarray(codec.commentsOffset), input.text);
      this.decode = await this.sound.decoder(input.decoders, headers);
    }
    if (packets.length > 0) this.place(packets.map(this.decode), page);
  }

  /** A page gives the position of its end, which puts its sound in place and trims the last. */
  private place(decoded: readonly (readonly Float32Array[])[], page: Page & { offset: number }): void {
    const { audio } = this.input;
    const { order, lead, gain } = this.sound;
    const frames = sumOf(decoded, (planes) => planes[0]?.length ?? 0);
    const stated = page.granule === NO_GRANULE ? (this.position ?? 0) : page.granule - frames;
    if (this.position === undefined) {
      // A stream may start late, as a recorded one does, or before zero, to be trimmed.
      this.position = this.hasGap || this.hasEnded ? 0 : stated;
      this.origin = Math.max(0, this.position) + lead;
    }
    const hasBadPacket = stated > this.position && decoded.some((planes) => planes.length === 0);
    let kept = Math.max(this.position, this.origin);
    if (this.hasGap || hasBadPacket) {
      audio.addSilence(audio.reportGap(page.offset, stated - kept));
      if (stated < kept - frames) kept = stated;
      [this.position, this.hasGap] = [stated, false];
    }
    const end = this.hasEnded && page.granule !== NO_GRANULE ? page.granule : Infinity;
    for (const planes of decoded.filter(({ length }) => length === order.length)) {
      const { length } = planes[0]!;
      const [from, to] = [clamp(kept - this.position, 0, length), clamp(end - this.position, 0, length)];
      const inOrder = order.map((channel) => planes[channel]!);
      audio.addPlanes(inOrder, from, to, gain);
      this.position += length;
    }
  }
}

/** Vorbis and Opus. Of streams that run side by side, the first of those is read. */
export const ogg: Reader = {
  name: 'Ogg',
  recognises: (file, start) => fourCCAt(file.read(start, 4), 0) === PAGE_MAGIC,
  async read(input) {
    const { file, audio, reached } = input;
    const links: Link[] = [];
    let [end, isAmongFirstPages] = [input.start, false];
    for (const page of pagesOf(file, input.start)) {
      const isFirst = (page.flags & PAGE_FLAGS.first) !== 0;
      const codec = isFirst && !isAmongFirstPages ? oggCodecOf(page.body) : undefined;
      const sound = codec?.describe(page.body);
      isAmongFirstPages = isFirst && (isAmongFirstPages || sound !== undefined);
      if (codec && sound) {
        const { channels, sampleRate } = (audio.format ??= sound.format);
        if (channels !== sound.format.channels || sampleRate !== sound.format.sampleRate) {
          audio.report('format-changes', page.offset, 'The audio goes on in another format, which is left out.');
          break;
        }
        enforceLimit('chunks', links.push(new Link(input, codec, sound, page)));
      }
      const link = links.at(-1);
      if (link && !link.hasEnded && page.serial === link.first.serial) await link.add(page);
      reached((end = page.end));
    }
    if (!audio.format) return {};
    if (!links.at(-1)!.hasEnded) audio.reportCut(end);

    const { sampleRate } = audio.format;
    const found = foundInComments(links[0]!.comments, { sampleRate, frames: audio.frames });
    const starts = links.map(({ firstFrame, comments }): ListedMarker => {
      return { position: firstFrame, length: 0, label: new Map(comments).get('TITLE') ?? '', note: '' };
    });
    return links.length > 1 ? { ...found, markers: [...found.markers!, ...starts] } : found;
  },
};
