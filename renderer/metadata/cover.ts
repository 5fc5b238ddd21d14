import { PICTURE_EXTENSIONS } from '@shared/base/picture-kind';
import { COVER_KEY } from '@shared/chunks/id3-cover';
import { setFields } from '@shared/document/edits/fields';
import type { ChosenPath } from '@shared/ipc/files';
import { call } from '../app/bridge';
import { notify } from '../app/notices';
import type { Tab } from '../app/tab';

export function hasCover(tab: Tab): boolean {
  return COVER_KEY in tab.document.fields;
}

export function isPicture({ kind, name }: ChosenPath): boolean {
  return kind === 'other' && PICTURE_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

/** Takes the picture that was dropped, or else asks for one. */
export async function chooseCover(tab: Tab, dropped?: ChosenPath): Promise<void> {
  const value = await call('metadata.loadCover', { token: dropped?.token });
  if (value === undefined) return;
  tab.edit('Set Cover', (document) => setFields(document, { [COVER_KEY]: value }));
  if (dropped) notify(`${dropped.name} is now the cover.`);
}

export function removeCover(tab: Tab): void {
  tab.edit('Remove Cover', (document) => setFields(document, { [COVER_KEY]: '' }));
}
