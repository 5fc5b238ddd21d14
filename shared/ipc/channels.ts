/** Apart from the contract, so that the preload script need not load every request's schema. */
export const CHANNELS = { call: 'cuewright:call', drop: 'cuewright:drop', event: 'cuewright:event' } as const;
