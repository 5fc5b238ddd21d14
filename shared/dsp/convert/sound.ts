import type { Recording } from '../../audio/recording';
import type { Span } from '../../audio/spans';
import type { Sources } from '../../riff/source';
import type { Format } from '../../samples/format';
import { MixStage, type Mix } from './mix-stage';
import { resampled } from './resample';
import { SpanStage } from './span-stage';
import type { Line, Stage } from './stage';

/** Audio as it is after mixing and resampling: what is encoded, or measured. */
export interface Sound {
  readonly audio: readonly Span[];
  readonly from: Format;
  readonly to: Format;
  readonly mix?: Mix;
}

export function soundOf({ audio, format }: Recording): Sound {
  return { audio, from: format, to: format };
}

/** The first stage and the last. */
export function stagesOf(
  line: Line,
  sources: Sources,
  { audio, from, to, mix }: Sound,
  keepsNonNumbers = false,
): { spans: SpanStage; stage: Stage } {
  const spans = new SpanStage(line, sources, audio, from.channels, keepsNonNumbers);
  const mixed = mix ? new MixStage(line, spans, mix) : spans;
  const stage = from.sampleRate === to.sampleRate ? mixed : resampled(line, mixed, from.sampleRate, to.sampleRate);
  return { spans, stage };
}
