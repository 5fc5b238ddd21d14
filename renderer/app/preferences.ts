import { defineStore } from 'pinia';
import { computed, shallowRef, type WritableComputedRef } from 'vue';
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

/** One preference, for `v-model`. */
export function usePreference<Name extends keyof Preferences>(name: Name): WritableComputedRef<Preferences[Name]> {
  return computed({ get: () => preferences()[name], set: (value) => void usePreferences().set({ [name]: value }) });
}

type Switch = { [Name in keyof Preferences]: Preferences[Name] extends boolean ? Name : never }[keyof Preferences];

/** The working part of an action that turns a preference on and off. */
export function toggleOf(name: Switch): { global: true; checked(): boolean; run(): Promise<void> } {
  const checked = (): boolean => preferences()[name];
  return { global: true, checked, run: () => usePreferences().set({ [name]: !checked() }) };
}
