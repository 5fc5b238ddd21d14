import { z } from 'zod';
import { LIMITS } from '../base/limits';
import { DITHERS } from '../dsp/convert/dither';
import { METADATA_STYLES, type ExportOptions } from '../export/options';
import type { ExportPreview } from '../export/preview';
import { SPLIT_KINDS } from '../export/split-options';
import { CONTAINERS } from '../riff/chunk';
import { call, count, frameRange, handle, job } from './call';

/** Only the shape is checked here: planning the export says in plain words what is wrong with a value. */
const options: z.ZodType<ExportOptions, ExportOptions> = z
  .strictObject({
    playlist: z.boolean(),
    range: frameRange,
    encoding: z.string().max(20),
    container: z.enum(CONTAINERS),
    sampleRate: z.number(),
    channels: z.union([count, z.array(count).max(LIMITS.channels).readonly()]),
    mostChannels: count,
    dither: z.enum(DITHERS),
    normalise: z.number(),
    metadata: z.enum(METADATA_STYLES),
  })
  .partial();

const split = z.strictObject({ by: z.enum(SPLIT_KINDS), pattern: z.string().max(1000) }).optional();

export interface ExportSummary {
  /** The file, or the folder of a split. */
  readonly name: string;
  readonly files: number;
  readonly size: number;
  readonly clipped: number;
}

export const exportCalls = {
  'export.preview': call<ExportPreview>()({ handle, options, split }),
  /** Asks for a file, or a split's folder. `existing` counts the files there that a split would replace. */
  'export.choose': call<{ token: number; name: string; existing: number } | undefined>()({ handle, options, split }),
  'export.run': call<ExportSummary>()({ handle, options, split, token: count, job }),
};
