import type { audioCalls } from '@shared/ipc/audio';
import type { Handlers } from '../app/requests';

export const audioHandlers: Handlers<typeof audioCalls> = {};
