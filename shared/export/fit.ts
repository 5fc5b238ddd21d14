/** Options completed so that the WAV which they plan is one that a writer can take. */
import { Failure } from '../base/errors';
import { formatRate } from '../base/wording';
import type { Writer } from '../containers/write/writer';
import type { WavDocument } from '../model/document';
import { checkDecodable } from '../samples/codecs';
import { channelsName, encodingName, type Format } from '../samples/format';
import { changeChannels } from './channels';
import type { ExportOptions } from './options';
import { targetFormat } from './target';

/** A lossy encoder is fed this, which is finer than it can tell and needs no dither. */
const LOSSY_INPUT = { encoding: 'pcm24', dither: 'none' } as const;

/** What the format cannot hold is changed with a notice, unless the options ask for just that. */
export function fitted(
  document: WavDocument,
  asked: ExportOptions,
  writer: Writer,
): { options: ExportOptions; notices: string[] } {
  if (asked.bitrate !== undefined && !writer.bitrates)
    throw new Failure('invalid', `${writer.name} is not lossy, so it takes no bit rate.`);
  if (!writer.encoder) return { options: asked, notices: [] };
  checkDecodable(document.format);
  const container = asked.container ?? document.container;
  const given = { ...asked, ...(writer.bitrates && LOSSY_INPUT), container: container === 'RIFX' ? 'RIFF' : container };
  const formatFor = (options: ExportOptions): Format =>
    targetFormat(document, options, changeChannels(document.format, options));
  const wanted = formatFor(given);
  const { encoding = given.encoding, sampleRate = given.sampleRate, mostChannels = Infinity } = writer.fit(wanted);
  const refuse = (what: string): never => {
    throw new Failure('invalid', `${writer.name} cannot hold ${what}.`);
  };
  if (typeof asked.channels === 'number' && asked.channels > mostChannels) refuse(channelsName(wanted));
  const options = { ...given, encoding, sampleRate, ...(wanted.channels > mostChannels && { mostChannels }) };
  const held = formatFor(options);
  const told = (nameOf: (format: Format) => string, isAsked = false): string[] => {
    if (nameOf(held) === nameOf(wanted)) return [];
    if (isAsked) refuse(nameOf(wanted));
    return [`${writer.name} cannot hold ${nameOf(wanted)}, so it becomes ${nameOf(held)}.`];
  };
  const notices = [
    ...told((format) => `${encodingName(format)} audio`, asked.encoding !== undefined),
    ...told((format) => formatRate(format.sampleRate), asked.sampleRate !== undefined),
    ...told(channelsName),
  ];
  return { options, notices };
}
