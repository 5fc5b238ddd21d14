import type { shellCalls } from '@shared/ipc/shell';
import type { Handlers } from '../app/requests';

type Shell = typeof shellCalls;

/** The handlers of the shell's requests whose names start with one of these words. */
export type ShellHandlers<Prefix extends string> = Handlers<Pick<Shell, Extract<keyof Shell, `${Prefix}.${string}`>>>;
