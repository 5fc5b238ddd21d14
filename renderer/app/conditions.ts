/** What actions and layers commonly ask of a tab. */
import type { Tab } from './tab';

export const hasFrames = (tab: Tab): boolean => tab.frames > 0;
export const isDecodable = (tab: Tab): boolean => tab.document.format.encoding !== 'opaque' || !!tab.decoder?.isDone;
export const hasSound = (tab: Tab): boolean => hasFrames(tab) && isDecodable(tab);
export const hasSelection = (tab: Tab): boolean => tab.selection !== undefined;
export const hasMarkers = (tab: Tab): boolean => tab.document.markers.length > 0;
export const hasSelectedMarkers = (tab: Tab): boolean => tab.selectedIds.size > 0;
