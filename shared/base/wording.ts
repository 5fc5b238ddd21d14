/** "1,234,567". `toLocaleString` would load locale data, which slows the start of every command. */
export function grouped(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function zeroPadded(value: number, digits = 2): string {
  return String(value).padStart(digits, '0');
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

/** Text from a file, made safe for one line of a terminal or a message, and cut off after `most` characters. */
export function printable(text: string, most = Infinity): string {
  const shown = text.length > most ? `${text.slice(0, most).replace(/\p{Cs}$/u, '')}…` : text;
  return shown.replace(/\r?\n|\t/g, ' ').replace(/\p{Cc}/gu, '·');
}

/** A value as it stands in a message. */
export function quoted(text: string): string {
  return `"${printable(text, 40)}"`;
}
