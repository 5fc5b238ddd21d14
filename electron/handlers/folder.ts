import type { folderCalls } from '@shared/ipc/folder';
import type { Handlers } from '../app/requests';

export const folderHandlers: Handlers<typeof folderCalls> = {};
