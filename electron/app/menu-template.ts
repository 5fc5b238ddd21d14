/** Native menus, built from the window's table of actions. */
import type { MenuItemConstructorOptions } from 'electron';
import type { Send } from '@shared/ipc/events';
import type { MenuItem } from '@shared/ipc/window';

export type Template = MenuItemConstructorOptions[];

export const SEPARATOR = { type: 'separator' } as const;

/** Items that the system carries out, after each menu's own. On macOS, text fields get their keys only through these. */
const systemItems = (isMac: boolean): Record<string, Template> =>
  isMac
    ? {
        Edit: [
          SEPARATOR,
          { role: 'cut' },
          { role: 'copy' },
          { role: 'paste' },
          ...(['undo', 'redo', 'selectAll'] as const).map((role) => ({ role, visible: false })),
        ],
        View: [SEPARATOR, { role: 'togglefullscreen' }],
      }
    : { File: [SEPARATOR, { role: 'quit', accelerator: 'Ctrl+Q' }], View: [SEPARATOR, { role: 'togglefullscreen' }] };

export function templateOf(items: readonly MenuItem[], send: Send): Template {
  return items.flatMap(({ id, label, group, submenu, accelerator, enabled, checked }, index): Template => {
    const previous = items[index - 1];
    if (submenu !== undefined && previous?.submenu === submenu) return [];
    const lead = previous && Math.floor(previous.group) !== Math.floor(group) ? [SEPARATOR] : [];
    if (submenu !== undefined) {
      const inner = items.filter((item) => item.submenu === submenu).map((item) => ({ ...item, submenu: undefined }));
      return [...lead, { label: submenu, submenu: templateOf(inner, send) }];
    }
    const item: MenuItemConstructorOptions = {
      id,
      label: label.replaceAll('&', '&&'),
      enabled,
      // The page handles the keys, so that M and Space still type in a text field. macOS ignores this: see `menuItemOf`.
      accelerator,
      registerAccelerator: false,
      ...(checked !== undefined && { type: 'checkbox', checked }),
      click: (_item, _window, event) => send('action', { id, byKey: event?.triggeredByAccelerator }),
    };
    return [...lead, item];
  });
}

export interface TopMenu {
  readonly label: string;
  readonly items: readonly MenuItem[];
}

export function menuBarOf(menus: readonly TopMenu[], send: Send, isMac: boolean): Template {
  const template: Template = menus.map(({ label, items }) => ({
    label: isMac ? label : `&${label}`,
    submenu: [...templateOf(items, send), ...(systemItems(isMac)[label] ?? [])],
  }));
  return isMac
    ? [{ role: 'appMenu' }, ...template.slice(0, -1), { role: 'windowMenu' }, ...template.slice(-1)]
    : template;
}
