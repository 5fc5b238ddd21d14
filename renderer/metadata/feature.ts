import { importForeignMarkers } from '@shared/document/edits/foreign-markers';
import { importableMarkers } from '@shared/document/foreign-markers';
import type { Feature } from '../app/feature';
import { chooseCodePage } from './code-page';
import MetadataPanel from './MetadataPanel.vue';

export const metadataFeature: Feature = {
  panels: [
    {
      id: 'metadata',
      title: 'Metadata',
      component: MetadataPanel,
      count: (tab) => importableMarkers(tab.document).length,
    },
  ],
  actions: [
    {
      id: 'metadata.importMarkers',
      label: 'Import Markers from Other Chunks',
      menu: 'Markers',
      group: 8,
      enabled: (tab) => importableMarkers(tab.document).length > 0,
      run(tab) {
        const firstNew = tab.document.nextId;
        tab.edit('Import Markers', importForeignMarkers);
        tab.selectMarkers(Array.from({ length: tab.document.nextId - firstNew }, (_, index) => firstNew + index));
        tab.panel = 'markers';
      },
    },
    { id: 'metadata.codePage', label: 'Text Encoding…', menu: 'View', group: 4, run: chooseCodePage },
  ],
};
