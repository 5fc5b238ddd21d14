/** ID3v2.2, whose frames are those of 2.3 under shorter headers. */
import { fromLatin1, joinBytes, toLatin1 } from '../text/bytes';

const HEADER_BYTES = 6;
const NEWER_IDS = new Map(
  (
    'BUF:RBUF CNT:PCNT COM:COMM CRA:AENC EQU:EQUA ETC:ETCO GEO:GEOB IPL:IPLS MCI:MCDI MLL:MLLT PIC:APIC POP:POPM ' +
    'REV:RVRB RVA:RVAD SLT:SYLT STC:SYTC TAL:TALB TBP:TBPM TCM:TCOM TCO:TCON TCP:TCMP TCR:TCOP TDA:TDAT TDY:TDLY ' +
    'TEN:TENC TFT:TFLT TIM:TIME TKE:TKEY TLA:TLAN TLE:TLEN TMT:TMED TOA:TOPE TOF:TOFN TOL:TOLY TOR:TORY TOT:TOAL ' +
    'TP1:TPE1 TP2:TPE2 TP3:TPE3 TP4:TPE4 TPA:TPOS TPB:TPUB TRC:TSRC TRD:TRDA TRK:TRCK TSI:TSIZ TSS:TSSE TT1:TIT1 ' +
    'TT2:TIT2 TT3:TIT3 TXT:TEXT TXX:TXXX TYE:TYER UFI:UFID ULT:USLT WAF:WOAF WAR:WOAR WAS:WOAS WCM:WCOM WCP:WCOP ' +
    'WPB:WPUB WXX:WXXX'
  )
    .split(' ')
    .map((pair) => pair.split(':') as [string, string]),
);

/** A picture named its type in three letters, where it now has a MIME type. */
function newerPicture(body: Uint8Array): Uint8Array {
  const type = fromLatin1(body.subarray(1, 4)).toLowerCase().replace('jpg', 'jpeg').replaceAll('\0', '');
  return joinBytes([body.subarray(0, 1), toLatin1(`image/${type}\0`), body.subarray(4)]);
}

/** A frame that 2.3 does not have keeps its three letters. */
export function readOldFrames(
  bytes: Uint8Array,
  most: number,
): { frames: { id: string; flags: number; body: Uint8Array }[]; rest: Uint8Array } {
  const frames = [];
  let at = 0;
  while (at + HEADER_BYTES <= bytes.length && frames.length < most) {
    const id = fromLatin1(bytes.subarray(at, at + 3));
    const end = at + HEADER_BYTES + (bytes[at + 3]! << 16) + (bytes[at + 4]! << 8) + bytes[at + 5]!;
    if (!/^[A-Z\d]{3}$/.test(id) || end > bytes.length) break;
    const body = bytes.subarray(at + HEADER_BYTES, end);
    frames.push({ id: NEWER_IDS.get(id) ?? `${id} `, flags: 0, body: id === 'PIC' ? newerPicture(body) : body });
    at = end;
  }
  return { frames, rest: bytes.subarray(at) };
}
