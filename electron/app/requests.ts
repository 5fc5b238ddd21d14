/** The one entry point for requests from the window: it checks the sender and the input, and turns errors into replies. */
import { ipcMain, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import { Failure } from '@shared/base/errors';
import { CHANNELS } from '@shared/ipc/channels';
import { CALLS, type CallName, type OutputOf, type ParsedInputOf, type Reply } from '@shared/ipc/contract';
import { explain } from '../files/explain';
import type { AppContext } from './context';
import { log } from './log';
import { PAGE_URL } from './security';

export type Handlers<Calls> = {
  [Name in keyof Calls]: (
    input: ParsedInputOf<Calls[Name]>,
    context: AppContext,
  ) => OutputOf<Calls[Name]> | Promise<OutputOf<Calls[Name]>>;
};

async function reply(event: IpcMainInvokeEvent, name: string, answer: () => unknown): Promise<Reply<unknown>> {
  try {
    if (event.senderFrame?.url !== PAGE_URL) throw new Failure('invalid', 'The request did not come from the app.');
    return { ok: true, value: await answer() };
  } catch (error) {
    if (error instanceof Error && error.name === 'AbortError')
      return { ok: false, kind: 'cancelled', message: 'Cancelled.' };
    log.warn(name, error instanceof Failure ? error.message : error);
    const { kind, message } =
      error instanceof z.ZodError
        ? new Failure('invalid', 'That value cannot be stored in a WAV file.')
        : explain(error);
    return { ok: false, kind, message };
  }
}

export function serveRequests(handlers: Handlers<typeof CALLS>, context: AppContext): void {
  ipcMain.handle(CHANNELS.call, (event, name: CallName, input: unknown) =>
    reply(event, name, () => {
      if (!Object.hasOwn(CALLS, name)) throw new Failure('invalid', 'No such request.');
      return handlers[name](CALLS[name].input.parse(input) as never, context);
    }),
  );
  ipcMain.handle(CHANNELS.drop, (event, paths: unknown) =>
    reply(event, 'drop', () =>
      z
        .array(z.string())
        .parse(paths)
        .map((path) => context.paths.offer(path)),
    ),
  );
}
