import type { Command } from 'commander';
import { frameCount } from '@shared/audio/spans';
import { Failure } from '@shared/base/errors';
import { withoutUndefined } from '@shared/base/records';
import { parsePosition } from '@shared/base/time';
import { grouped } from '@shared/base/wording';
import { checkCopyTargets, copyMarkers, MARKER_COPIES } from '@shared/document/edits/copy-markers';
import { addMarkers, findMarker, removeMarkers, updateMarker, type MarkerChange } from '@shared/document/edits/markers';
import type { Marker } from '@shared/model/document';
import { loadAttachment } from '../files/attachments';
import { explain } from '../files/explain';
import type { WavInHand } from '../files/open-wav';
import { position, wholeNumber } from './options';
import { checkUsage } from './usage';
import { editWav } from './with-wav';

interface MarkerOptions {
  at?: string;
  length?: string;
  label?: string;
  note?: string;
  attach?: string[];
}

const AT = ['--at <position>', 'frames, or a time such as 1.5s or 1:02.500', position] as const;

function withMarkerOptions(command: Command): Command {
  return command
    .option('--length <position>', 'makes it a region; 0 makes it a point', position)
    .option('--label <text>', 'its name')
    .option('--note <text>', 'a comment')
    .option('--attach <path>', 'embed a file; may be repeated', (path, paths: string[] = []) => [...paths, path]);
}

function changeFrom(options: MarkerOptions, { document, store }: WavInHand, marker?: Marker): MarkerChange {
  const frames = frameCount(document.audio);
  const framesOf = (text: string | undefined): number | undefined =>
    text === undefined ? undefined : parsePosition(text, document.format.sampleRate);
  const attached = options.attach?.map((path) => {
    try {
      return loadAttachment(store, path);
    } catch (error) {
      throw explain(error, `cannot attach ${path}`);
    }
  });
  const change = {
    position: framesOf(options.at),
    length: framesOf(options.length),
    label: options.label,
    note: options.note,
    files: attached && [...(marker?.files ?? []), ...attached],
  };
  const end = (change.position ?? marker?.position ?? 0) + (change.length ?? marker?.length ?? 0);
  if (end > frames && (change.position !== undefined || change.length !== undefined)) {
    throw new Failure(
      'invalid',
      `The marker would reach frame ${grouped(end)}, but the audio ends at ${grouped(frames)}.`,
    );
  }
  return withoutUndefined(change);
}

export function register(program: Command): void {
  const marker = program.command('marker').description('add, change, remove, copy, import, export and detect markers');

  withMarkerOptions(
    marker
      .command('add')
      .description('add a marker or region, and print its id')
      .argument('<file>')
      .requiredOption(...AT),
  ).action(async (path: string, options: MarkerOptions, command: Command) => {
    let id = 0;
    await editWav(path, command, (wav) => {
      id = wav.document.nextId;
      return addMarkers(wav.document, [{ position: 0, ...changeFrom(options, wav) }]);
    });
    console.log(String(id));
  });

  withMarkerOptions(
    marker
      .command('set')
      .description('change a marker')
      .argument('<file>')
      .argument('<id>', 'as info shows it', wholeNumber)
      .option(...AT),
  ).action((path: string, id: number, options: MarkerOptions, command: Command) => {
    if (Object.keys(options).length === 0) command.error('error: name at least one thing to change');
    return editWav(path, command, (wav) =>
      updateMarker(wav.document, id, changeFrom(options, wav, findMarker(wav.document, id))),
    );
  });

  marker
    .command('copy')
    .description('copy the markers for other programs; the copies then follow every marker edit')
    .argument('<file>')
    .requiredOption('--to <list>', [...MARKER_COPIES].map(([group, purpose]) => `${group} (${purpose})`).join(', '))
    .action((path: string, { to }: { to: string }, command: Command) => {
      const groups = to.toLowerCase().split(/\s*,\s*/);
      checkUsage(command, () => checkCopyTargets(groups));
      return editWav(path, command, ({ document }) => copyMarkers(document, groups));
    });

  marker
    .command('remove')
    .description('remove markers, with their texts, attachments and playlist segments')
    .argument('<file>')
    .argument('<id...>', 'as info shows them', (text, ids: number[] = []) => [...ids, wholeNumber(text)])
    .action((path: string, ids: number[], _options: unknown, command: Command) =>
      editWav(path, command, ({ document }) =>
        removeMarkers(
          document,
          ids.map((id) => findMarker(document, id).id),
        ),
      ),
    );
}
