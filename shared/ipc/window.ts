import { z } from 'zod';
import { call, handle, job } from './call';
import type { ChosenPath, OpenFile, Recoverable } from './files';
import { preferencesSchema, type Preferences } from './settings';

export interface StartState {
  readonly preferences: Preferences;
  readonly recent: readonly ChosenPath[];
  /** Files that were open before the window's process crashed. */
  readonly open: readonly OpenFile[];
  readonly waiting: readonly ChosenPath[];
  readonly recoverable: readonly Recoverable[];
}

const menuItem = z.object({
  id: z.string(),
  label: z.string(),
  /** Items are parted by a separator where the whole part of this changes. */
  group: z.number(),
  submenu: z.string().optional(),
  accelerator: z.string().max(40).optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
});
export type MenuItem = z.infer<typeof menuItem>;

export const windowCalls = {
  'window.start': call<StartState>()({}),
  'window.show': call()({ title: z.string(), edited: z.boolean(), handle: handle.optional() }),
  'window.setMenus': call()({ menus: z.array(z.object({ label: z.string(), items: z.array(menuItem) })) }),
  'window.popUp': call()({ items: z.array(menuItem) }),
  'window.setPreferences': call()({ preferences: preferencesSchema }),
  'window.about': call<{ version: string; electron: string; log: string; licences: string }>()({}),
  /** Answers with the link that was made, unless the user declined. */
  'window.installCommand': call<string | undefined>()({}),
  'window.showLog': call()({}),
  'window.close': call()({}),
  'window.log': call()({ message: z.string().max(10_000) }),
  'job.cancel': call()({ job }),
};
