import { counted } from '@shared/base/wording';
import { missingUcsFields } from '@shared/chunks/library-name';
import { copyMarkers, MARKER_COPIES } from '@shared/document/edits/copy-markers';
import { setFields } from '@shared/document/edits/fields';
import { importForeignMarkers } from '@shared/document/edits/foreign-markers';
import { XML_CHUNKS, xmlNameOf } from '@shared/document/edits/xml-text';
import { call } from '../app/bridge';
import { hasMarkers } from '../app/conditions';
import type { Feature, FileAction } from '../app/feature';
import { notify } from '../app/notices';
import { offeredMarkers } from '../markers/foreign-layer';
import { openDialog } from '../widgets/dialogs';
import { chooseCodePage } from './code-page';
import { chooseCover, hasCover, isPicture, removeCover } from './cover';
import MetadataPanel from './MetadataPanel.vue';
import XmlDialog from './XmlDialog.vue';

const IN_MENU = { menu: 'Edit', submenu: 'Metadata' } as const;

const copyActions = [...MARKER_COPIES].map(([group, purpose]): FileAction => ({
  id: `metadata.copyMarkers.${group}`,
  label: `Copy Markers to ${purpose}`,
  menu: 'Markers',
  group: 8,
  enabled: hasMarkers,
  run(tab) {
    tab.edit('Copy Markers', (document) => copyMarkers(document, [group]));
    notify(
      `Saving puts ${counted(tab.document.markers.length, 'marker')} into ${purpose}. The copy follows later edits.`,
    );
  },
}));

const xmlActions = XML_CHUNKS.map((kind): FileAction => ({
  id: `metadata.xml.${kind.group}`,
  label: `Edit ${xmlNameOf(kind)} as Text…`,
  ...IN_MENU,
  group: 8.2,
  async run(tab) {
    const { group } = kind;
    await openDialog(XmlDialog, { tab, group, markup: await call('metadata.xml', { handle: tab.handle, group }) });
  },
}));

export const metadataFeature: Feature = {
  opener: (path, tab) => (tab && isPicture(path) ? () => chooseCover(tab, path) : undefined),
  panels: [
    {
      id: 'metadata',
      title: 'Metadata',
      component: MetadataPanel,
      count: (tab) => offeredMarkers(tab.document).length,
    },
  ],
  actions: [
    {
      id: 'metadata.importMarkers',
      label: 'Import Markers from Other Chunks',
      menu: 'Markers',
      group: 8,
      enabled: (tab) => offeredMarkers(tab.document).length > 0,
      run(tab) {
        const firstNew = tab.document.nextId;
        tab.edit('Import Markers', importForeignMarkers);
        tab.selectMarkers(Array.from({ length: tab.document.nextId - firstNew }, (_, index) => firstNew + index));
        tab.panel = 'markers';
      },
    },
    ...copyActions,
    { id: 'metadata.chooseCover', label: 'Choose Cover…', ...IN_MENU, group: 8, run: (tab) => chooseCover(tab) },
    {
      id: 'metadata.saveCover',
      label: 'Save Cover As…',
      ...IN_MENU,
      group: 8,
      enabled: hasCover,
      run: ({ handle }) => call('metadata.saveCover', { handle }),
    },
    { id: 'metadata.removeCover', label: 'Remove Cover', ...IN_MENU, group: 8, enabled: hasCover, run: removeCover },
    {
      id: 'metadata.fillFromName',
      label: 'Fill Library Fields from Name',
      ...IN_MENU,
      group: 8.1,
      enabled: ({ place, document }) => Object.keys(missingUcsFields(place.name, document.fields)).length > 0,
      run: (tab) =>
        tab.edit('Fill from Name', (document) =>
          setFields(document, missingUcsFields(tab.place.name, document.fields)),
        ),
    },
    ...xmlActions,
    { id: 'metadata.codePage', label: 'Text Encoding…', menu: 'View', group: 4, run: chooseCodePage },
  ],
};
