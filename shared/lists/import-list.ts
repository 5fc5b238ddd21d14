/** From a list's entries to the markers of an import, and to what the window shows beforehand. */
import { Failure } from '../base/errors';
import { fitToAudio } from './fit';
import {
  ListFault,
  type ImportedList,
  type Listed,
  type ReadContext,
  type Setting,
  type ShownColumn,
  type Watcher,
} from './list-format';

export interface ListPreview {
  readonly list?: ImportedList;
  /** Why there is no list. */
  readonly fault?: string;
  /** The setting that would get past the fault. */
  readonly asksFor?: Setting;
  /** Those that the result depends on. */
  readonly settings: readonly Setting[];
  /** If the list is a table. */
  readonly columns?: readonly ShownColumn[];
}

/** Takes all of a list or fails. */
export function importList(given: Omit<ReadContext, 'notice'>, read: (context: ReadContext) => Listed): ImportedList {
  const notices = new Set<string>();
  const context: ReadContext = { ...given, notice: (message) => notices.add(message) };
  const { format, entries } = read(context);
  return { format, markers: fitToAudio(entries, context), notices: [...notices] };
}

/** A refusal is a result here, since the user mends it with the columns and settings that were met on the way. */
export function previewList(read: (watcher: Watcher) => ImportedList): ListPreview {
  const settings = new Set<Setting>();
  let columns: ListPreview['columns'];
  try {
    const list = read({ onColumns: (shown) => (columns = shown), onSetting: (setting) => settings.add(setting) });
    return { list, columns, settings: [...settings] };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const asksFor = error instanceof ListFault ? error.setting : undefined;
    if (asksFor) settings.add(asksFor);
    return { fault: error.message, asksFor, columns, settings: [...settings] };
  }
}
