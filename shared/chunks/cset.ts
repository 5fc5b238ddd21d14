import { remainingBytes, struct, u16 } from '../base/layout';
import type { PlainChunk } from './chunk-kind';

export const csetLayout = struct({ codePage: u16, country: u16, language: u16, dialect: u16, rest: remainingBytes });

export const cset: PlainChunk = {
  role: 'kept',
  name: 'Character set',
  ids: ['CSET'],
  dependsOn: [],
  layout: csetLayout,
};
