import { remainingBytes, struct, u16 } from '../base/layout';

export const csetLayout = struct({ codePage: u16, country: u16, language: u16, dialect: u16, rest: remainingBytes });
