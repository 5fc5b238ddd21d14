/** Decibels to a tenth, with a true minus sign. */
export function showLevel(decibels: number): string {
  const tenths = Math.round(decibels * 10);
  const size = Number.isFinite(tenths) ? (Math.abs(tenths) / 10).toFixed(1) : '∞';
  return `${tenths < 0 ? '−' : tenths > 0 ? '+' : ''}${size}`;
}
