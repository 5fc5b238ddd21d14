import { labl } from '../../support/chunks';
import { chunk, countingData, cue, fmt, riff, u32 } from '../../support/wav';
import type { App } from './app';

/** One second with three markers, and a chunk that nothing understands. */
export const markedTake = riff(
  fmt(),
  chunk('xtra', 'kept!'),
  countingData(48000),
  cue([1, 12000], [2, 24000], [3, 36000]),
  chunk('LIST', 'adtl', labl(1, 'Wren'), labl(2, 'Crow'), labl(3, 'Owl'), chunk('note', u32(3), 'far away\0')),
);

/** The cells of a column of the marker table, counted from 1. */
export const cells = (app: App, column: number) =>
  app.page.locator(`[role=row] > [role=gridcell]:nth-child(${column})`);
export const numbersInColumn = async (app: App, column: number) =>
  (await cells(app, column).allTextContents()).map((text) => Number(text.replace(/\D/g, '')));
