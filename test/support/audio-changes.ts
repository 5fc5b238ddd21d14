import { frameCount, sliceAudio } from '@shared/audio/spans';
import { withAudio } from '@shared/document/follow';
import type { WavDocument } from '@shared/model/document';
import { FrameMap } from '@shared/model/frame-map';
import { createFormat, type FormatChoice } from '@shared/samples/codecs';

export function trimmed(document: WavDocument, start: number, end: number) {
  const map = FrameMap.keeping([{ start, end }], frameCount(document.audio));
  return withAudio(document, { audio: sliceAudio(document.audio, { start, end }), map });
}

export function converted(
  document: WavDocument,
  choice: Partial<FormatChoice>,
  channelOrigins?: (number | undefined)[],
) {
  const format = createFormat({ encoding: 'pcm', channels: 1, sampleRate: 48000, ...choice });
  const map = FrameMap.identity.atRate(48000, format.sampleRate);
  const audio = [{ kind: 'silence', frames: map.scale(frameCount(document.audio)), levels: [], slnt: false } as const];
  return withAudio(document, { audio, map, format, channelOrigins });
}
