/** A checksum is linear, so only single bits need working out. Every command starts sooner for it. */
function tableOf(ofBit: (bit: number) => number): Int32Array {
  const table = new Int32Array(256);
  for (let bit = 1; bit < 256; bit *= 2) {
    const crc = ofBit(bit);
    for (let lower = 0; lower < bit; lower++) table[bit + lower] = crc ^ table[lower]!;
  }
  return table;
}

/** The checksum of each byte, taking its highest bit first. */
export function crcTable(bits: number, polynomial: number): Int32Array {
  return tableOf((bit) => {
    let crc = bit << 24;
    for (let step = 0; step < 8; step++) crc = (crc << 1) ^ (crc < 0 ? polynomial << (32 - bits) : 0);
    return crc >>> (32 - bits);
  });
}

/** The same, taking its lowest bit first. */
export function reflectedCrcTable(polynomial: number): Int32Array {
  return tableOf((crc) => {
    for (let step = 0; step < 8; step++) crc = (crc >>> 1) ^ (crc & 1 ? polynomial : 0);
    return crc;
  });
}
