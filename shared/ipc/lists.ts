import { z } from 'zod';
import { TIMECODE_RATE_NAMES } from '../base/time';
import type { ListPreview } from '../lists/import-list';
import { EXPORT_FORMAT_NAMES, IMPORT_FORMAT_NAMES, ROLE_NAMES, UNIT_NAMES } from '../lists/names';
import { call, count, handle, token } from './call';
import type { ChosenPath } from './files';

const ids = z.array(count);
const timecodeRate = z.enum(TIMECODE_RATE_NAMES);
const exporting = { handle, ids, format: z.enum(EXPORT_FORMAT_NAMES), timecodeRate };

export const listsCalls = {
  'lists.choose': call<ChosenPath | undefined>()({}),
  /** Without a token, the clipboard is read. */
  'lists.read': call<ListPreview>()({
    handle,
    token: token.optional(),
    format: z.enum(IMPORT_FORMAT_NAMES).optional(),
    codePage: count.optional(),
    columns: z.array(z.object({ role: z.enum(ROLE_NAMES), unit: z.enum(UNIT_NAMES).optional() })).optional(),
    timecodeRate: timecodeRate.optional(),
    startsAt: z.string().optional(),
    tempo: z.number().positive().optional(),
    beatsPerBar: z.number().positive().optional(),
    trim: z.boolean(),
    skipBadRows: z.boolean(),
  }),
  /** What an export would leave out. Fails if the format cannot hold the markers at all. */
  'lists.checkExport': call<string[]>()(exporting),
  /** Answers with the name that the user chose, if any. */
  'lists.export': call<string | undefined>()(exporting),
  'lists.copy': call()({ handle, ids }),
};
