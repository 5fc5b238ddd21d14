import type { exportCalls } from '@shared/ipc/export';
import type { Handlers } from '../app/requests';

export const exportHandlers: Handlers<typeof exportCalls> = {};
