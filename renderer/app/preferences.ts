import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Preferences } from '@shared/ipc/settings';
import { call } from './bridge';

/** Filled by the main process before anything is shown. */
export const usePreferences = defineStore('preferences', () => {
  const values = shallowRef<Preferences>(undefined as never);
  function set(change: Partial<Preferences>): Promise<void> {
    values.value = { ...values.value, ...change };
    return call('window.setPreferences', { preferences: values.value });
  }
  return { values, set };
});

export function preferences(): Preferences {
  return usePreferences().values;
}
