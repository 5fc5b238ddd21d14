import { hasMarkers, hasSelectedMarkers, hasSound } from '../app/conditions';
import type { Feature } from '../app/feature';
import type { Tab } from '../app/tab';
import { usePlayback } from '../transport/playback';
import { addToPlaylist, chooseSegments, isPlayingList, playFrom } from './commands';
import PlaylistPanel from './PlaylistPanel.vue';

export const playlistFeature: Feature = {
  panels: [
    { id: 'playlist', title: 'Playlist', component: PlaylistPanel, count: (tab) => tab.document.playlist.length },
  ],
  actions: [
    {
      id: 'playlist.add',
      label: 'Add to the Playlist',
      menu: 'Markers',
      group: 9,
      contexts: ['marker'],
      enabled: hasSelectedMarkers,
      run: (tab: Tab) => addToPlaylist(tab, tab.selectedMarkers),
    },
    {
      id: 'playlist.choose',
      label: 'Choose Segments for the Playlist…',
      menu: 'Markers',
      group: 9,
      enabled: hasMarkers,
      run: chooseSegments,
    },
    {
      id: 'playlist.play',
      label: 'Play the Playlist',
      menu: 'Play',
      group: 1.5,
      keys: ['P'],
      enabled: (tab: Tab) => hasSound(tab) && tab.document.playlist.length > 0,
      checked: isPlayingList,
      run: (tab: Tab) => (isPlayingList() ? usePlayback().stop() : playFrom(tab, 0)),
    },
  ],
};
