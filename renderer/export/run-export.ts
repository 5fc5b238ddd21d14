import { Failure } from '@shared/base/errors';
import { counted, formatBytes } from '@shared/base/wording';
import { clippingNotice } from '@shared/export/describe';
import { ask } from '../app/ask';
import { call } from '../app/bridge';
import { runJob } from '../app/jobs';
import { notify, reportError } from '../app/notices';
import type { Tab } from '../app/tab';
import type { ExportRequest } from './form';

/** Asks where to. Resolves to the token of the place, or to nothing if the user thinks again. */
export async function choosePlace({ handle }: Tab, request: ExportRequest): Promise<number | undefined> {
  const place = await call('export.choose', { handle, ...request });
  if (!place?.existing) return place?.token;
  const question = {
    title: `Replace ${counted(place.existing, 'file')}?`,
    message: `${place.name} already has ${place.existing === 1 ? 'a file of that name' : 'files of these names'}.`,
    choices: ['Replace'],
  };
  return (await ask(question)) ? place.token : undefined;
}

export async function runExport({ handle, place }: Tab, request: ExportRequest, token: number): Promise<void> {
  const { name, files, size, clipped } = await runJob(`Exporting ${place.name}`, (job) =>
    call('export.run', { handle, ...request, token, job }),
  );
  notify(`Exported ${request.split ? `${counted(files, 'file')} to ${name}` : name} (${formatBytes(size)}).`);
  if (clipped > 0) reportError(new Failure('invalid', clippingNotice(clipped)));
}
