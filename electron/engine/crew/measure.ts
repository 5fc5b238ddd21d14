/** Measurements of audio, by all the threads of a crew. */
import type { Recording } from '@shared/audio/recording';
import { frameCount, type FrameRange } from '@shared/audio/spans';
import { largestMagnitude } from '@shared/base/numbers';
import type { Envelope } from '@shared/dsp/analysis/envelope';
import { blankEnvelopeSheet, envelopeOf } from '@shared/dsp/analysis/envelope-meter';
import { asLevel, blankLevelSheet, levelsOf } from '@shared/dsp/analysis/levels';
import { SEGMENT_SAMPLES } from '@shared/dsp/analysis/segments';
import { soundOf } from '@shared/dsp/convert/sound';
import type { Levels } from '@shared/model/levels';
import { checkDecodable } from '@shared/samples/codecs';
import type { SourceStore } from '../../files/source-store';
import { portableAudio } from '../portable-audio';
import { Crew, type CrewOptions } from './crew';
import { passFor, type Pass, type Task } from './pass';

async function runPass(
  store: SourceStore,
  { audio: spans, format }: Recording,
  options: CrewOptions,
  taskFor: (recording: Recording) => Omit<Task, 'table'>,
): Promise<Pass> {
  checkDecodable(format);
  const { audio, table } = portableAudio(store, spans);
  const pass = passFor({ ...taskFor({ audio, format }), table });
  const crew = new Crew(options);
  try {
    await crew.sideBySide(pass, (fraction) => options.onProgress?.(fraction));
    options.onProgress?.(1);
    return pass;
  } finally {
    await crew.close();
  }
}

/** The sample peak alone, which is several times quicker than all the levels. */
export async function measurePeak(store: SourceStore, recording: Recording, options: CrewOptions): Promise<Levels> {
  const { results } = await runPass(store, recording, options, (portable) => ({
    work: { kind: 'peak', conversion: { ...soundOf(portable), gain: 1, dither: 'none' } },
    length: frameCount(recording.audio),
    segmentLength: Math.ceil(SEGMENT_SAMPLES / recording.format.channels),
  }));
  return { peak: asLevel(largestMagnitude(results)) };
}

export async function measureLevels(store: SourceStore, recording: Recording, options: CrewOptions): Promise<Levels> {
  const sheet = blankLevelSheet(recording.format, frameCount(recording.audio));
  await runPass(store, recording, options, (portable) => ({
    work: { kind: 'levels', sound: soundOf(portable), sheet },
    length: sheet.frames,
    segmentLength: sheet.segmentFrames,
  }));
  return levelsOf(sheet);
}

export async function measureEnvelope(
  store: SourceStore,
  recording: Recording,
  range: FrameRange,
  options: CrewOptions & { readonly hasOnsets: boolean },
): Promise<Envelope> {
  const sheet = blankEnvelopeSheet(recording.format, range, options.hasOnsets);
  await runPass(store, recording, options, (portable) => ({
    work: { kind: 'envelope', recording: portable, sheet },
    length: sheet.levels.length,
    segmentLength: sheet.segmentHops,
  }));
  return envelopeOf(sheet);
}
