import { Failure } from '@shared/base/errors';
import type { Bridge, CallName, CALLS, InputOf, OutputOf, Reply } from '@shared/ipc/contract';
import type { Events } from '@shared/ipc/events';
import type { ChosenPath } from '@shared/ipc/files';

declare global {
  interface Window {
    readonly cuewright: Bridge;
  }
}

function unwrap<T>(reply: Reply<T>): T {
  if (reply.ok) return reply.value;
  throw new Failure(reply.kind, reply.message);
}

/** Asks the main process. The input must be plain data: a Vue proxy cannot cross. */
export async function call<Name extends CallName>(
  name: Name,
  input: InputOf<(typeof CALLS)[Name]>,
): Promise<OutputOf<(typeof CALLS)[Name]>> {
  return unwrap(await window.cuewright.call(name, input));
}

export async function pathsOfDrop(files: FileList): Promise<ChosenPath[]> {
  return unwrap(await window.cuewright.drop([...files]));
}

const listeners = new Map<string, Set<(payload: never) => void>>();
window.cuewright.listen((name, payload) => listeners.get(name)?.forEach((listener) => listener(payload as never)));

/** Returns the function that stops listening. */
export function on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void {
  const group = listeners.get(name) ?? new Set();
  listeners.set(name, group.add(listener));
  return () => group.delete(listener);
}
