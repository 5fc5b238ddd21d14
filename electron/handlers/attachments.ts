import { join } from 'node:path';
import sanitize from 'sanitize-filename';
import { attachmentKind } from '@shared/document/attachment-kind';
import { readRange, type ByteRange, type Sources } from '@shared/riff/source';
import { copyPiece } from '@shared/riff/write';
import { textCodec } from '@shared/text/text-codec';
import { loadAttachment } from '../files/attachments';
import { writePiecesTo } from '../files/write-file';
import type { ShellHandlers } from './shell-handlers';

const PREVIEW_BYTES = { text: 8 * 1024, image: 32 * 2 ** 20 };

function headOf(sources: Sources, content: ByteRange): Uint8Array {
  return readRange(sources, { ...content, size: Math.min(content.size, PREVIEW_BYTES.text) });
}

/** An attachment is previewed or saved, never launched. */
export const attachmentHandlers: ShellHandlers<'attachment'> = {
  'attachment.choose': async ({ handle }, { paths, store, sessions }) => {
    const [path] = await paths.askToOpen({ title: 'Attach a File', properties: ['openFile'] });
    if (path === undefined) return undefined;
    const attachment = loadAttachment(store, path);
    sessions.get(handle).sources.add(attachment.content.source);
    return attachment;
  },
  'attachment.preview': ({ handle, content }, { store, sessions }) => {
    const head = headOf(store, content);
    const { type } = attachmentKind(head);
    if (type === 'text/plain')
      return { kind: 'text', text: textCodec(0, sessions.get(handle).document.fallbackCodePage).decode(head) };
    if (!type.startsWith('image/') || content.size > PREVIEW_BYTES.image) return { kind: 'other' };
    return { kind: 'image', type, bytes: new Uint8Array(readRange(store, content)) };
  },
  'attachment.saveOut': async ({ handle, content, label }, { paths, store, sessions }) => {
    const name = `${sanitize(label).replace(/^\.+/, '').slice(0, 80) || 'Attachment'}.${attachmentKind(headOf(store, content)).extension}`;
    const path = await paths.askToSave({
      title: 'Save Attachment',
      defaultPath: join(sessions.get(handle).place.folder ?? '', name),
    });
    if (path !== undefined) await writePiecesTo(path, store, [copyPiece(content)]);
  },
};
