import type { Events } from '@shared/ipc/events';

/** Tells the window of something. It is dropped if there is no window. */
export type Send = <Name extends keyof Events>(name: Name, payload: Events[Name]) => void;
