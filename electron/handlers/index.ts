import type { CALLS } from '@shared/ipc/contract';
import type { Handlers } from '../app/requests';
import { attachmentHandlers } from './attachments';
import { audioHandlers } from './audio';
import { exportHandlers } from './export';
import { fileHandlers } from './files';
import { folderHandlers } from './folder';
import { folderWorkHandlers } from './folder-work';
import { listsHandlers } from './lists';
import { metadataHandlers } from './metadata';
import { soundHandlers } from './sound';
import { windowHandlers } from './window';

export const HANDLERS: Handlers<typeof CALLS> = {
  ...windowHandlers,
  ...fileHandlers,
  ...attachmentHandlers,
  ...soundHandlers,
  ...exportHandlers,
  ...metadataHandlers,
  ...listsHandlers,
  ...folderHandlers,
  ...folderWorkHandlers,
  ...audioHandlers,
};
