import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { extensionFor } from '@shared/containers/write/file-types';
import type { ExportOptions } from '@shared/export/options';
import { exportDocument, type ExportControls } from '../../electron/engine/export/export';
import { id3Frame, id3Tag } from './chunks';
import { openOnDisk } from './scratch';
import { chunk } from './wav';

/** Exports a WAV into a folder that lasts as long as the test. */
export async function exportedAs(
  wav: Uint8Array,
  options: ExportOptions,
  controls: ExportControls = { joinsIn: true },
) {
  const { store, document, folder } = await openOnDisk(wav);
  const path = join(folder, `out.${extensionFor(options)}`);
  const result = await exportDocument(store, document, options, path, controls);
  const bytes = readFileSync(path);
  expect(bytes.length).toBe(result.size);
  return { ...result, path, bytes };
}

/** A PNG of one pixel. */
export const COVER = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);

export const coverChunk = () =>
  chunk('id3 ', id3Tag(id3Frame('APIC', `\0image/png\0\x03\0${COVER.toString('latin1')}`)));
