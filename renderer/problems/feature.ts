import { disagreementsIn } from '@shared/document/disagreements';
import { canRepair, repair } from '@shared/document/edits/repair';
import type { Feature } from '../app/feature';
import ProblemsPanel from './ProblemsPanel.vue';

export const problemsFeature: Feature = {
  panels: [
    {
      id: 'problems',
      title: 'Problems',
      component: ProblemsPanel,
      count: ({ document }) => document.problems.length + disagreementsIn(document).length,
      warns: ({ document }) => document.problems.length > 0,
    },
  ],
  actions: [
    {
      id: 'file.repair',
      label: 'Repair',
      menu: 'File',
      group: 5,
      enabled: (tab) => canRepair(tab.document),
      run(tab) {
        tab.edit('Repair', repair);
        tab.panel = 'problems';
      },
    },
  ],
};
