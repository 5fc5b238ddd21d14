import { z } from 'zod';
import type { Outcome } from '../base/outcome';
import type { ExportOptions } from '../export/options';
import type { ExportPreview } from '../export/preview';
import { SPLIT_KINDS } from '../export/split-options';
import { call, frameRange, handle, job, token } from './call';
import { exportSettingsSchema } from './settings';

const options: z.ZodType<ExportOptions, ExportOptions> = exportSettingsSchema
  .extend({ playlist: z.boolean().optional(), range: frameRange.optional() })
  .strict();

const split = z.strictObject({ by: z.enum(SPLIT_KINDS), pattern: z.string().max(1000) }).optional();

export interface ExportSummary {
  /** The file, or the folder of a split. */
  readonly name: string;
  readonly files: number;
  readonly size: number;
  /** What showed only in the samples. */
  readonly findings: readonly string[];
}

export interface ExportPlace {
  readonly token: number;
  readonly name: string;
  /** How many files of a folder would be replaced. */
  readonly existing: number;
}

/** Files of a folder, by their paths in it. */
const many = { folder: token, names: z.array(z.string()).min(1) };

export const exportCalls = {
  'export.preview': call<ExportPreview>()({ handle, options, split }),
  /** Asks for a file, or a split's folder. */
  'export.choose': call<ExportPlace | undefined>()({ handle, options, split }),
  'export.run': call<ExportSummary>()({ handle, options, split, token, job }),

  'export.previewMany': call<ExportPreview>()({ ...many, options, split }),
  'export.chooseForMany': call<ExportPlace | undefined>()({ ...many, options, split }),
  'export.runMany': call<Outcome[]>()({ ...many, options, split, token, job }),
};
