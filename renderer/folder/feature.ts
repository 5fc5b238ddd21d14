import { RULE_SETS } from '@shared/batch/rule-sets';
import { call } from '../app/bridge';
import type { Action, Feature, GlobalAction } from '../app/feature';
import { useWorkspace } from '../app/workspace';
import { openDialog } from '../widgets/dialogs';
import { checkMd5, toggleRules } from './checking';
import { chooseKeys, setWidth, widthOf, type SheetColumn } from './columns';
import ColumnsDialog from './ColumnsDialog.vue';
import { merge, report } from './delivering';
import { fillDown, hasEditableCells } from './editing';
import FillDialog from './FillDialog.vue';
import { FolderTab } from './folder-tab';
import { canType } from './grid-keys';
import { openEntry, showFolder } from './opening';
import { rename } from './renaming';
import { exportTable, importTable } from './tables';
import { namesOf } from './work';

interface FolderAction extends Omit<GlobalAction, 'global' | 'enabled' | 'checked' | 'run'> {
  readonly enabled?: (folder: FolderTab) => boolean;
  readonly checked?: (folder: FolderTab) => boolean;
  readonly run: (folder: FolderTab) => unknown;
}

const WIDTH_STEP = 24;

function inFront(): FolderTab | undefined {
  const { front } = useWorkspace();
  return front instanceof FolderTab ? front : undefined;
}

/** Acts on the folder in front, and is disabled without one. */
function onFolder({ enabled = () => true, checked, run, ...entry }: FolderAction): Action {
  return {
    menu: 'Folder',
    ...entry,
    global: true,
    enabled: () => inFront() !== undefined && enabled(inFront()!),
    checked: checked && (() => inFront() !== undefined && checked(inFront()!)),
    run: () => run(inFront()!),
  };
}

const isReady = (folder: FolderTab): boolean => folder.isReady;
const hasSeveral = (folder: FolderTab): boolean => folder.isReady && folder.selection.ids.value.size > 1;
const columnOf = ({ columns, selection }: FolderTab): SheetColumn => columns.value[selection.column]!;
/** Among the chosen columns, where the name is 0 and stays. */
const placeOf = (folder: FolderTab): number => folder.keys.value.indexOf(columnOf(folder).key);

function moveColumn(label: string, key: string, by: number): FolderAction {
  return {
    id: `folder.moveColumn.${by}`,
    label,
    keys: [key],
    enabled: (folder) =>
      placeOf(folder) > 0 && placeOf(folder) + by > 0 && placeOf(folder) + by < folder.keys.value.length,
    run: (folder) =>
      chooseKeys(
        folder.keys.value.toSpliced(placeOf(folder), 1).toSpliced(placeOf(folder) + by, 0, columnOf(folder).key),
      ),
  };
}

function resizeColumn(label: string, key: string, by: number): FolderAction {
  const run = (folder: FolderTab): unknown => setWidth(columnOf(folder), widthOf(columnOf(folder)) + by * WIDTH_STEP);
  return { id: `folder.resizeColumn.${by}`, label, keys: [key], run };
}

const COLUMN_ACTIONS: FolderAction[] = [
  { id: 'folder.columns', label: 'Choose Columns…', run: (folder) => openDialog(ColumnsDialog, { folder }) },
  {
    id: 'folder.sort',
    label: 'Sort by This Column',
    keys: ['Alt+Down'],
    run: (folder) => folder.sortBy(columnOf(folder).key),
  },
  moveColumn('Move the Column Left', 'Alt+Shift+Left', -1),
  moveColumn('Move the Column Right', 'Alt+Shift+Right', 1),
  resizeColumn('Widen the Column', 'Alt+Shift+Up', 1),
  resizeColumn('Narrow the Column', 'Alt+Shift+Down', -1),
  {
    id: 'folder.hideColumn',
    label: 'Hide the Column',
    enabled: (folder) => placeOf(folder) > 0,
    run: (folder) => chooseKeys(folder.keys.value.toSpliced(placeOf(folder), 1)),
  },
];

const OF_FILES: FolderAction[] = [
  {
    id: 'folder.openFile',
    label: 'Open the File',
    group: 1,
    keys: ['Mod+Enter'],
    enabled: (folder) => folder.focused !== undefined && folder.work.value !== 'writing',
    run: (folder) => openEntry(folder, folder.focused!),
  },
  { id: 'folder.fillDown', label: 'Fill Down', group: 2, keys: ['Mod+D'], enabled: hasEditableCells, run: fillDown },
  {
    id: 'folder.fill',
    label: 'Fill a Field…',
    group: 2,
    enabled: isReady,
    run: (folder) => openDialog(FillDialog, { folder }),
  },
  { id: 'folder.rename', label: 'Rename from Fields…', group: 2, keys: ['Mod+R'], enabled: isReady, run: rename },
  {
    id: 'folder.importTable',
    label: 'Import a Table…',
    group: 3,
    enabled: isReady,
    run: (folder) => importTable(folder),
  },
  { id: 'folder.exportTable', label: 'Export a Table…', group: 3, enabled: isReady, run: exportTable },
  {
    id: 'folder.combine',
    label: 'Combine into a Poly…',
    group: 5,
    enabled: hasSeveral,
    run: (folder) => merge(folder, 'combine'),
  },
  {
    id: 'folder.join',
    label: 'Join End to End…',
    group: 5,
    enabled: hasSeveral,
    run: (folder) => merge(folder, 'join'),
  },
  { id: 'folder.report', label: 'Sound Report…', group: 5, keys: ['Mod+P'], enabled: isReady, run: report },
];

const CHECKS: FolderAction[] = [
  ...RULE_SETS.map(({ id, title }): FolderAction => ({
    id: `folder.rules.${id}`,
    label: title,
    checked: (folder) => folder.query.value.rules.includes(id),
    run: (folder) => toggleRules(folder, id),
  })),
  { id: 'folder.md5', label: 'Verify or Embed MD5…', enabled: isReady, run: checkMd5 },
];

const OF_THE_TABLE: FolderAction[] = [
  {
    id: 'folder.editCell',
    label: 'Edit the Cell',
    group: 2,
    keys: ['F2'],
    enabled: canType,
    run: (folder) => (folder.isTyping.value = true),
  },
  {
    id: 'folder.deep',
    label: 'Include Subfolders',
    group: 6,
    enabled: (folder) => !folder.work.value,
    checked: (folder) => folder.deep.value,
    run: (folder) => folder.setDeep(!folder.deep.value),
  },
  {
    id: 'folder.read',
    label: 'Read the Folder Again',
    group: 6,
    keys: ['F5'],
    enabled: (folder) => !folder.work.value,
    run: (folder) => folder.read(namesOf(folder.sheet.all)),
  },
  {
    id: 'folder.clearResults',
    label: 'Clear the Results',
    group: 6,
    enabled: (folder) => folder.hasOutcomes.value,
    run: (folder) => folder.sheet.record(new Map()),
  },
];

async function choose(): Promise<void> {
  const folder = await call('folder.choose', {});
  if (folder) showFolder(folder);
}

/** The one that was in front last. */
function lastFolder(): FolderTab | undefined {
  const folders = useWorkspace().pages.filter((page) => page instanceof FolderTab);
  return folders.toSorted((a, b) => a.shownAt - b.shownAt).at(-1);
}

export const folderFeature: Feature = {
  opener(path) {
    const folder = inFront();
    if (path.kind === 'folder') return () => showFolder(path);
    return folder && /\.(csv|tsv|txt)$/i.test(path.name) ? () => importTable(folder, path.token) : undefined;
  },
  actions: [
    {
      id: 'folder.open',
      label: 'Open Folder…',
      menu: 'File',
      group: 1.2,
      keys: ['Mod+Shift+O'],
      global: true,
      run: choose,
    },
    {
      id: 'folder.return',
      label: 'Back to the Folder',
      menu: 'File',
      group: 1.2,
      keys: ['Mod+Shift+B'],
      global: true,
      enabled: () => lastFolder() !== undefined,
      run: () => (useWorkspace().front = lastFolder()),
    },
    ...OF_THE_TABLE.map(onFolder),
    ...OF_FILES.map((action) => onFolder({ ...action, contexts: ['folder'] })),
    ...CHECKS.map((action) => onFolder({ ...action, group: 4, contexts: ['checks'] })),
    ...COLUMN_ACTIONS.map((action) => onFolder({ ...action, group: 6.5, submenu: 'Columns', contexts: ['column'] })),
  ],
};
