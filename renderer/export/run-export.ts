import { Failure } from '@shared/base/errors';
import type { Outcome } from '@shared/base/outcome';
import { counted, formatBytes } from '@shared/base/wording';
import type { ReadableFile } from '@shared/batch/listed-file';
import { canDecode } from '@shared/export/channels';
import { call } from '../app/bridge';
import { runJob } from '../app/jobs';
import { notify, reportError } from '../app/notices';
import type { Tab } from '../app/tab';
import { openDialog } from '../widgets/dialogs';
import ExportDialog from './ExportDialog.vue';
import type { ChosenExport, ExportSubject } from './subject';

function subjectOf({ handle, place, document, selection, heardChannels, decoding }: Tab): ExportSubject {
  const isSome = heardChannels.length > 0 && heardChannels.length < document.format.channels;
  const decode = decoding && canDecode(decoding, heardChannels.length) ? decoding : undefined;
  return {
    name: place.name,
    document,
    selection,
    heard: isSome || decode ? { channels: isSome ? heardChannels : undefined, decode } : undefined,
    preview: (request) => call('export.preview', { handle, ...request }),
    choose: (request) => call('export.choose', { handle, ...request }),
  };
}

export async function exportTab(tab: Tab, ofSelection: boolean): Promise<void> {
  await tab.synced();
  const chosen = await openDialog<ChosenExport>(ExportDialog, { subject: subjectOf(tab), ofSelection });
  if (!chosen) return;
  const { request, token } = chosen;
  const { name, files, size, findings } = await runJob(`Exporting ${tab.place.name}`, (job) =>
    call('export.run', { handle: tab.handle, ...request, token, job }),
  );
  notify(`Exported ${request.split ? `${counted(files, 'file')} to ${name}` : name} (${formatBytes(size)}).`);
  if (findings.length > 0) reportError(new Failure('invalid', findings.slice(0, 3).join(' ')));
}

/** Files of the folder with this token. The dialog shows what becomes of `sample`. */
export async function exportMany(
  folder: number,
  names: string[],
  sample: ReadableFile,
): Promise<Outcome[] | undefined> {
  const subject: ExportSubject = {
    name: names.length > 1 ? counted(names.length, 'File') : sample.name,
    document: sample.document,
    sampleOf: names.length > 1 ? sample.name : undefined,
    preview: (request) => call('export.previewMany', { folder, names: [sample.name], ...request }),
    choose: (request) => call('export.chooseForMany', { folder, names, ...request }),
  };
  const chosen = await openDialog<ChosenExport>(ExportDialog, { subject });
  return (
    chosen &&
    runJob(`Exporting ${counted(names.length, 'file')}`, (job) =>
      call('export.runMany', { folder, names, ...chosen.request, token: chosen.token, job }),
    )
  );
}
