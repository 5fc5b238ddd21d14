import { expect, test } from 'vitest';
import { formatClock, formatTimecode, parsePosition, parseTimecode, TIMECODE_RATE_NAMES } from '@shared/base/time';

test.each([
  ['480', 480],
  ['1.5s', 72000],
  ['250ms', 12000],
  ['1:02.500', 3_000_000],
  ['1:00:02.5', 172_920_000],
])('the position %s is frame %i at 48 kHz', (text, frame) => {
  expect(parsePosition(text, 48000)).toBe(frame);
});

test.each(['', '-1', '1:75', '1e3', 'soon'])('"%s" is not a position', (text) => {
  expect(() => parsePosition(text, 48000)).toThrow('is not a position');
});

test('a clock rounds into the next minute, never to 60 seconds', () => {
  expect(formatClock(60 * 48000 - 1, 48000)).toBe('0:01:00.000');
});

test('drop-frame timecode skips two numbers a minute, except every tenth', () => {
  const at = (picture: number) => formatTimecode(Math.round((picture * 48000 * 1001) / 30000), 48000, '29.97 drop');
  expect([1799, 1800, 17982].map(at)).toEqual(['00:00:59;29', '00:01:00;02', '00:10:00;00']);
});

test.each(TIMECODE_RATE_NAMES)('timecode at %s reads back as it was written', (rate) => {
  for (let frame = 0; frame < 44100 * 86400; frame += 12_345_679) {
    const timecode = formatTimecode(frame, 44100, rate);
    expect(formatTimecode(parseTimecode(timecode, 44100, rate)!, 44100, rate)).toBe(timecode);
  }
});
