import { remembered } from '@shared/base/remembered';
import type { Marker } from '@shared/model/document';

export interface RegionRows {
  readonly regions: readonly Marker[];
  readonly points: readonly Marker[];
  /** The row of each of `regions`. */
  readonly rows: Uint8Array;
  readonly count: number;
}

const MOST_ROWS = 3;

/** Stacks overlapping regions. Past the last row, a region shares the row that ends soonest. */
export const regionRows = remembered((markers: readonly Marker[]): RegionRows => {
  const regions = markers.filter(({ length }) => length > 0);
  const ends: number[] = [];
  const rows = Uint8Array.from(regions, ({ position, length }) => {
    // A loop's end is inclusive, so neighbours that REAPER wrote overlap by a frame.
    let row = ends.findIndex((end) => end <= position + 1);
    if (row < 0) row = ends.length < MOST_ROWS ? ends.length : ends.indexOf(Math.min(...ends));
    ends[row] = position + length;
    return row;
  });
  return { regions, points: markers.filter(({ length }) => length === 0), rows, count: ends.length };
});
