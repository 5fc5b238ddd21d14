import { shallowRef, watch, type Ref } from 'vue';
import { toDecibels } from '@shared/base/numbers';

export const FLOOR_DB = -60;
const FALL_DB_PER_REPORT = 1.2;

/** Peaks in decibels as a meter shows them: up at once, and down slowly. */
export function useMeter(peaks: () => readonly number[] | undefined): Readonly<Ref<readonly number[]>> {
  const shown = shallowRef<readonly number[]>([]);
  watch(peaks, (latest = []) => {
    shown.value = latest.map((peak, bar) =>
      Math.max(toDecibels(peak), (shown.value[bar] ?? FLOOR_DB) - FALL_DB_PER_REPORT),
    );
  });
  return shown;
}
