import type { metadataCalls } from '@shared/ipc/metadata';
import type { Handlers } from '../app/requests';

export const metadataHandlers: Handlers<typeof metadataCalls> = {};
