import { counted } from '@shared/base/wording';
import { importMarkers, missingMarkers } from '@shared/document/edits/bulk-markers';
import type { ListedMarker } from '@shared/model/document';
import type { WavInHand } from '../files/open-wav';
import { saveWav } from '../files/save-wav';
import { printNotices } from './outcome';

/** Adds the markers that the file lacks, or puts them in place of its own, and says how many. */
export async function addAndSave(
  path: string,
  wav: WavInHand,
  markers: readonly ListedMarker[],
  replace = false,
): Promise<void> {
  const added = replace ? markers.length : missingMarkers(wav.document, markers).length;
  if (added > 0 || replace)
    printNotices(path, await saveWav(wav.store, wav, importMarkers(wav.document, markers, replace)));
  const known = markers.length - added;
  console.log(`Added ${counted(added, 'marker')}${known > 0 ? `; the file already had ${known}` : ''}.`);
}
