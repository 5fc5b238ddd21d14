import { z } from 'zod';
import { TIMECODE_RATE_NAMES } from '../base/time';

/** What the window remembers. A value that is missing or makes no sense falls back alone, and the others stay. */
export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  timeUnit: z.enum(['time', 'frames', 'timecode']).catch('time'),
  timecodeRate: z.enum(TIMECODE_RATE_NAMES).catch('25'),
  /** The output's name, which outlasts its id. Empty for the system's default. */
  device: z.string().catch(''),
  snap: z.boolean().catch(true),
  follow: z.boolean().catch(true),
  /** The panels' share of the window's height. */
  panelShare: z.number().min(0.1).max(0.8).catch(0.43),
});
export type Preferences = z.infer<typeof preferencesSchema>;
