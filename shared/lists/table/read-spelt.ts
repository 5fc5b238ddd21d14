/** Markers whose times are still text. They are read together, since one time can tell how the others are meant. */
import { counted } from '../../base/wording';
import { faultAt, lengthBetween, ListFault, someOf, type Entry } from '../list-format';
import { TIME_ROLES, type TimeRole, type Unit } from '../names';
import type { Notation } from './notation';
import { clockFor, isTimecode, pictureRateOf } from './timecode';
import { decimalMarkOf, isBlank, readTime } from './times';

export interface Spelt extends Partial<Record<TimeRole | 'label' | 'note', string>> {
  readonly place: string;
  /** What this row says of itself. */
  readonly notation?: Partial<Notation>;
}

export type Units = Partial<Record<TimeRole, Unit>>;

/** An end and a length that were each rounded to a picture frame can differ by this much. */
const ROUNDING_SECONDS = 0.05;

/** Rows that fail are left out if the user said so. A missing setting would fail them all, so that is never skipped. */
function mapRows<Row extends Spelt, T>(rows: readonly Row[], notation: Notation, read: (row: Row) => T): T[] {
  const skipped: ListFault[] = [];
  const places: string[] = [];
  const results = rows.flatMap((row) => {
    try {
      return [read(row)];
    } catch (error) {
      if (!(error instanceof ListFault) || (error.setting ?? 'skipBadRows') !== 'skipBadRows') throw error;
      notation.onSetting?.('skipBadRows');
      if (!notation.skipBadRows) throw error;
      skipped.push(error);
      places.push(row.place);
      return [];
    }
  });
  if (results.length === 0 && skipped[0]) throw skipped[0];
  if (places.length > 0) notation.notice(`Left out ${counted(places.length, 'unreadable row')}: ${someOf(places)}.`);
  return results;
}

export function readSpelt(rows: readonly Spelt[], given: Notation, units: Units = {}): Entry[] {
  const cells = rows.flatMap((row) => TIME_ROLES.map((role) => row[role] ?? ''));
  const shared: Notation = {
    ...given,
    decimalMark: decimalMarkOf(cells) ?? given.decimalMark,
    dropsFrames: given.dropsFrames || cells.some((cell) => cell.includes(';')),
  };
  const notations = TIME_ROLES.map((role) => ({ ...shared, unit: units[role], isLength: role === 'length' }));

  const timed = mapRows(rows, shared, (row) => {
    const own = row.notation ? notations.map((notation) => ({ ...notation, ...row.notation })) : notations;
    const [start, end, length] = TIME_ROLES.map((role, index) =>
      isBlank(row[role] ?? '') ? undefined : readTime(row.place, row[role]!, own[index]!),
    );
    if (start === undefined) throw faultAt(row.place, 'the row has no start.', 'skipBadRows');
    return {
      place: row.place,
      row,
      notation: own[0]!,
      from: start,
      to: end,
      stated: length,
      isOnClock: isTimecode(row.start!, own[0]),
    };
  });
  const onClock = timed.filter(({ isOnClock }) => isOnClock);
  const clock =
    onClock[0] &&
    clockFor(
      onClock.map(({ from }) => from),
      onClock[0].notation,
    );

  return mapRows(timed, shared, ({ place, row, notation, from, to, stated, isOnClock }) => {
    const position = isOnClock ? clock!.positionOf(from) : from;
    const end = to !== undefined && clock && isTimecode(row.end!, notation) ? clock.positionOf(to) : to;
    const toEnd = end === undefined ? undefined : lengthBetween(place, position, end);
    if (Math.abs((toEnd ?? NaN) - (stated ?? NaN)) > ROUNDING_SECONDS * shared.sampleRate) {
      throw faultAt(place, 'the end and the length disagree. Correct or leave out one of them.', 'columns');
    }
    const length = toEnd ?? lengthBetween(place, 0, stated ?? 0);
    const isPoint =
      shared.pointsLastAPicture &&
      isOnClock &&
      length < (1.5 * shared.sampleRate) / pictureRateOf(place, row.start!, notation).perSecond;
    const suspect = isOnClock ? clock!.suspect : undefined;
    return { place, position, length: isPoint ? 0 : length, label: row.label ?? '', note: row.note ?? '', suspect };
  });
}
