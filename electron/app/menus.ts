import { Menu } from 'electron';
import type { Send } from '@shared/ipc/events';
import type { MenuItem } from '@shared/ipc/window';
import { menuBarOf, SEPARATOR, templateOf, type Template, type TopMenu } from './menu-template';

export function setMenus(menus: readonly TopMenu[], send: Send): void {
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuBarOf(menus, send, process.platform === 'darwin')));
}

/** Where the bar is part of the window, a late one would have the page laid out twice. */
export function reserveMenuBar(): void {
  if (process.platform !== 'darwin') Menu.setApplicationMenu(Menu.buildFromTemplate([{ label: ' ', submenu: [] }]));
}

export function popUpMenu(items: readonly MenuItem[], send: Send): void {
  Menu.buildFromTemplate(templateOf(items, send)).popup();
}

export function popUpTextMenu(isEditable: boolean, hasSelection: boolean): void {
  const editing: Template = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, SEPARATOR, { role: 'selectAll' }];
  if (isEditable || hasSelection) Menu.buildFromTemplate(isEditable ? editing : [{ role: 'copy' }]).popup();
}
