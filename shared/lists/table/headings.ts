/** What a table's header says about its columns. */
import type { Role, Unit } from '../names';

export interface Heading {
  readonly role: Role;
  readonly unit?: Unit;
  /** Of two columns for one role, the lower is used. */
  readonly rank: number;
}

/** English first, then as spreadsheets are headed elsewhere. A unit alone names the start. */
const NAMES: Record<Exclude<Role, 'skip'>, string> = {
  start: `start begin beginning tmin xmin onset from in position pos timestamp timecode tc time location offset
    anfang beginn startzeit zeit von début debut temps inicio início tiempo inizio tijd начало время 開始 开始 時間 时间`,
  end: 'end stop finish tmax xmax out to ende endzeit bis fin fim fine einde конец 終了 结束',
  length: 'length duration len dur dauer länge durée duree duración duração durata duur длительность 長さ 持续时间',
  label: `label name title marker chapter region text caption annotation body word commonname species
    titel bezeichnung nom titre nombre título titulo nome titolo naam название имя 名前 名称 タイトル`,
  note: `note notes comment comments description remarks
    notiz kommentar bemerkung beschreibung commentaire nota notas comentario descripción комментарий 説明 描述`,
};
const RANKED = Object.entries(NAMES).map(([role, names]) => [role as Role, [...names.split(/\s+/), '']] as const);

const UNIT_WORDS: readonly (readonly [RegExp, Unit])[] = [
  [/^(frames?|samples?|smp)$/, 'samples'],
  [/^(s|secs?|seconds?|sek|sekunden)$/, 'seconds'],
  [/^(ms|msecs?|millis|milliseconds?)$/, 'ms'],
  [/^(mins?|minutes?)$/, 'minutes'],
  [/^beats$/, 'beats'],
  [/^(bars?|measures?)$/, 'bars'],
];
/** Words that add nothing beside another: "marker name", "start time", "start in seconds". */
const FILLER = /^(time|timecode|timestamp|tc|offset|marker|cue|region|chapter|segment|event|point|position|in|t)$/;

function unitOf(word: string): Unit | undefined {
  return UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];
}

export function headingOf(cell: string): Heading | undefined {
  const words: string[] =
    cell
      .normalize('NFKC')
      .replace(/\b(h+:)?m+:s+([.,:]\w+)?/i, '')
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? [];
  if (words.length === 0) return undefined;
  const unit = words.map(unitOf).find(Boolean);
  const named = words.filter((word) => !unitOf(word));
  const telling = named.filter((word) => !FILLER.test(word));
  const [, startNames] = RANKED[0]!;
  const name = telling.join('') || (named.find((word) => startNames.includes(word)) ?? named[0] ?? '');
  const [role, names] = RANKED.find(([, known]) => known.includes(name)) ?? [];
  return role && { role, unit, rank: names!.indexOf(name) };
}

/** How many roles the cells name; 0 unless the start is among them. */
export function headerScore(cells: readonly string[]): number {
  const roles = new Set(cells.flatMap((cell) => headingOf(cell)?.role ?? []));
  return roles.has('start') && !cells.some((cell) => /^\d[\d.,:;]*$/.test(cell)) ? roles.size : 0;
}
