export function grouped(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 marker", "3,000 markers". */
export function counted(amount: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(amount)} ${amount === 1 ? noun : plural}`;
}

export function formatBytes(size: number): string {
  if (size < 1000) return counted(size, 'byte');
  const power = Math.min(4, Math.floor(Math.log10(size) / 3));
  const scaled = size / 1000 ** power;
  return `${scaled.toFixed(scaled < 100 ? 1 : 0)} ${' kMGT'[power]}B`;
}

export function formatRate(sampleRate: number): string {
  return `${sampleRate / 1000} kHz`;
}

/** Text from a file, made safe for one line of a terminal or a message. */
export function printable(text: string): string {
  return text.replace(/\r?\n|\t/g, ' ').replace(/\p{Cc}/gu, '·');
}
