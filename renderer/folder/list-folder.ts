import type { ListedFile } from '@shared/batch/listed-file';
import type { CALLS, InputOf } from '@shared/ipc/contract';
import { call, on } from '../app/bridge';

/** Hands on the files as they are read, and resolves to the names of all that the folder holds. */
export function listFolder(
  request: InputOf<(typeof CALLS)['folder.list']>,
  onFiles: (files: readonly ListedFile[]) => void,
): Promise<ReadonlySet<string>> {
  let stopListening: () => void;
  // A reply may overtake events, so the end comes as an event too.
  return new Promise<ReadonlySet<string>>((resolve, reject) => {
    stopListening = on('folder-read', ({ job, files, names }) => {
      if (job !== request.job) return;
      if (files.length > 0) onFiles(files);
      if (names) resolve(new Set(names));
    });
    call('folder.list', request).catch(reject);
  }).finally(() => stopListening());
}
