import { z } from 'zod';
import { TIMECODE_RATE_NAMES } from '../base/time';
import type { ImportedList } from '../lists/list-format';
import { EXPORT_FORMAT_NAMES, IMPORT_FORMAT_NAMES } from '../lists/names';
import { call, count, handle, token } from './call';
import type { ChosenPath } from './files';

const ids = z.array(count);

export const listsCalls = {
  'lists.choose': call<ChosenPath | undefined>()({ handle }),
  /** Without a token, the clipboard is read. */
  'lists.read': call<ImportedList>()({
    handle,
    token: token.optional(),
    format: z.enum(IMPORT_FORMAT_NAMES).optional(),
    codePage: count,
    timecodeRate: z.enum(TIMECODE_RATE_NAMES).optional(),
    trim: z.boolean(),
  }),
  /** What an export would leave out. Fails if the format cannot hold the markers at all. */
  'lists.checkExport': call<string[]>()({ handle, ids, format: z.enum(EXPORT_FORMAT_NAMES) }),
  /** Answers with the name that the user chose, if any. */
  'lists.export': call<string | undefined>()({ handle, ids, format: z.enum(EXPORT_FORMAT_NAMES) }),
  'lists.copy': call()({ handle, ids }),
};
