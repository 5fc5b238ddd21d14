import { z } from 'zod';
import type { Attachment } from '../model/document';
import { call, handle } from './call';
import { byteRange } from './document-schema';

type AttachmentPreview =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'image'; readonly type: string; readonly bytes: Uint8Array<ArrayBuffer> }
  | { readonly kind: 'other' };

export const attachmentCalls = {
  'attachment.choose': call<Attachment | undefined>()({ handle }),
  'attachment.preview': call<AttachmentPreview>()({ handle, content: byteRange }),
  'attachment.saveOut': call()({ handle, content: byteRange, label: z.string() }),
};
