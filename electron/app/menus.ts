/** Native menus, built from the window's table of actions. */
import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { Send } from '@shared/ipc/events';
import type { MenuItem } from '@shared/ipc/window';

type Template = MenuItemConstructorOptions[];

const isMac = process.platform === 'darwin';
const SEPARATOR = { type: 'separator' } as const;

/** Items that the system carries out, after each menu's own. On macOS, text fields get their keys only through these. */
const SYSTEM_ITEMS: Record<string, Template> = isMac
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

function templateOf(items: readonly MenuItem[], send: Send): Template {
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
      click: () => send('action', { id }),
    };
    return [...lead, item];
  });
}

export function setMenus(menus: readonly { label: string; items: readonly MenuItem[] }[], send: Send): void {
  const template: Template = menus.map(({ label, items }) => ({
    label: isMac ? label : `&${label}`,
    submenu: [...templateOf(items, send), ...(SYSTEM_ITEMS[label] ?? [])],
  }));
  if (isMac) template.splice(-1, 0, { role: 'windowMenu' });
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template));
}

export function popUpMenu(items: readonly MenuItem[], send: Send): void {
  Menu.buildFromTemplate(templateOf(items, send)).popup();
}

export function popUpTextMenu(isEditable: boolean, hasSelection: boolean): void {
  const editing: Template = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, SEPARATOR, { role: 'selectAll' }];
  if (isEditable || hasSelection) Menu.buildFromTemplate(isEditable ? editing : [{ role: 'copy' }]).popup();
}
