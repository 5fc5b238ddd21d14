import type { Command } from 'commander';
import { withoutUndefined } from '@shared/base/records';
import type { FileType } from '@shared/containers/write/file-types';
import type { ExportSettings } from '@shared/export/options';
import type { Split } from '@shared/export/split-options';
import type { Container } from '@shared/riff/chunk';
import type { FileExport } from '../engine/export/export-file';
import { presetSettings } from './presets';

type Named = 'type' | 'bitrate' | 'encoding' | 'decode' | 'dither' | 'normalise' | 'loudness' | 'truePeak';

export interface Flags extends Split, Pick<ExportSettings, Named>, Pick<FileExport, 'from' | 'to'> {
  rate?: number;
  channels?: number;
  pick?: number[];
  container?: string;
  playlist?: boolean;
  preset?: string;
  into?: string;
  force?: boolean;
}

/** A flag wins over the preset, and over what the preset has in its stead. `named` is the type that a file's name asks for. */
export async function requestOf(flags: Flags, command: Command, named?: FileType): Promise<FileExport> {
  const { encoding, decode, dither, normalise, loudness, truePeak, bitrate, playlist, from, to } = flags;
  const preset = flags.preset === undefined ? {} : await presetSettings(flags.preset, command);
  if (named && flags.type && named !== flags.type)
    command.error(`error: the copy's name does not suit --type ${flags.type}`);
  const type = named ?? flags.type ?? preset.type ?? 'wav';
  const overruled = {
    ...(flags.pick && { mostChannels: undefined }),
    ...(normalise !== undefined && { loudness: undefined, truePeak: undefined }),
    ...((loudness ?? truePeak) !== undefined && { normalise: undefined }),
    ...(type !== preset.type && { bitrate: undefined }),
  };
  const given = {
    ...{ type, bitrate, encoding, decode, dither, normalise, loudness, truePeak, playlist },
    sampleRate: flags.rate,
    channels: flags.pick ?? flags.channels,
    container: flags.container?.toUpperCase() as Container | undefined,
  };
  return { options: { ...preset, ...overruled, ...withoutUndefined(given) }, from, to };
}
