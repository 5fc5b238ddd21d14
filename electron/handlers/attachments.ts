import { attachmentKind } from '@shared/document/attachment-kind';
import type { attachmentCalls } from '@shared/ipc/attachments';
import { readRange, type ByteRange, type Sources } from '@shared/riff/source';
import { copyPiece } from '@shared/riff/write';
import { safeStem, shortenedName } from '@shared/text/file-name';
import { textCodec } from '@shared/text/text-codec';
import type { Handlers } from '../app/requests';
import { loadAttachment } from '../files/attachments';
import { writePlanned } from '../files/write-file';

const PREVIEW_BYTES = { text: 8 * 1024, image: 32 * 2 ** 20 };

function headOf(sources: Sources, content: ByteRange): Uint8Array {
  return readRange(sources, { ...content, size: Math.min(content.size, PREVIEW_BYTES.text) });
}

/** An attachment is previewed or saved, never launched. */
export const attachmentHandlers: Handlers<typeof attachmentCalls> = {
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
    const name = `${safeStem(shortenedName(label)) || 'Attachment'}.${attachmentKind(headOf(store, content)).extension}`;
    const path = await paths.askToSave('Save Attachment', { ...sessions.get(handle).place, name });
    if (path !== undefined) await writePlanned(path, store, { pieces: [copyPiece(content)] }, { replace: true });
  },
};
