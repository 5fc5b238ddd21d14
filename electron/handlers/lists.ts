import type { listsCalls } from '@shared/ipc/lists';
import type { Handlers } from '../app/requests';

export const listsHandlers: Handlers<typeof listsCalls> = {};
