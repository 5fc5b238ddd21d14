import { sameValue } from '@shared/base/equality';
import type { Preferences } from '@shared/ipc/settings';

type Bindings = Preferences['keys'];

interface Bindable {
  readonly id: string;
  readonly keys?: readonly string[];
}

/**
 * The user's bindings once an action has these keys. Other actions lose them, except where two came with the same key
 * and so know how to share it. Only what differs from `defaults` is kept.
 */
export function rebound(
  defaults: readonly Bindable[],
  bindings: Bindings,
  id: string,
  keys: readonly string[],
): Bindings {
  const own = defaults.find((action) => action.id === id)?.keys ?? [];
  const result = { ...bindings };
  for (const { id: other, keys: given = [] } of defaults) {
    const stays = (key: string): boolean => !keys.includes(key) || (own.includes(key) && given.includes(key));
    const now = other === id ? [...keys] : (bindings[other] ?? given).filter(stays);
    if (sameValue(now, given)) delete result[other];
    else result[other] = now;
  }
  return result;
}
