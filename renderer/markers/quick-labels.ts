import { printable } from '@shared/base/wording';
import type { Action } from '../app/feature';
import { notify } from '../app/notices';
import { preferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import { addHere } from './commands';

export const QUICK_LABEL_NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

export function quickLabelActions(): Action[] {
  return QUICK_LABEL_NUMBERS.map((number) => {
    const label = preferences().quickLabels[number - 1]?.trim();
    return {
      id: `marker.quick.${number}`,
      label: label ? `Mark “${printable(label, 40)}”` : `Quick Label ${number} (not set)`,
      menu: 'Markers',
      submenu: 'Quick Labels',
      series: 'Mark with a Quick Label',
      group: 1.5,
      keys: [String(number)],
      run: (tab: Tab) =>
        label ? addHere(tab, label) : notify(`Quick label ${number} is not set. Set it under Markers > Quick Labels.`),
    };
  });
}
