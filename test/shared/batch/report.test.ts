import { expect, test } from 'vitest';
import { reportAsCsv, soundReport } from '@shared/batch/report';
import { reportAsHtml } from '@shared/batch/report-page';
import { ixml, labels, wavWith } from '../../support/chunks';
import { cue } from '../../support/wav';
import { listed, unreadable } from './support';

const track = (input: number, name: string) =>
  ixml(`<TRACK_LIST><TRACK><CHANNEL_INDEX>${input}</CHANNEL_INDEX><NAME>${name}</NAME></TRACK></TRACK_LIST>`);

test('a report lists takes by the tracks of the recorder, also from a description alone', () => {
  const noted = {
    'ixml.project': 'Film',
    'ixml.scene': '4A',
    'ixml.take': '01',
    'ixml.circled': 'TRUE',
    'ixml.note': '=good',
  };
  const files = [
    listed(
      'day/a.wav',
      { ...noted, 'bext.timeReference': '172801920', 'ixml.timecodeRate': '25/1' },
      wavWith(track(2, 'Boom')),
    ),
    listed('day/b.wav', { 'bext.description': 'sSCENE=5\r\nsTAKE=2\r\nsTRK1=Lav\r\n' }),
    unreadable('day/c.wav'),
  ];
  const lines = reportAsCsv(soundReport(files, { 'Sound Mixer': 'Mixer', 'File Type': '' })).split('\n');
  expect(lines).toEqual([
    ...[
      'SOUND REPORT',
      'Project:,Film',
      'Sound Mixer:,Mixer',
      'Sample Rate:,48 kHz',
      'Bit Depth:,16-bit',
      'Frame Rate:,25',
    ],
    ...['Not read:,c.wav,It is no WAV.', '', 'File Name,Scene,Take,Length,Start TC,Trk 1,Trk 2,Notes,Circled'],
    ...["a.wav,4A,01,00:00:00,01:00:00:01,,Boom,'=good,Yes", 'b.wav,5,2,00:00:00,00:00:00.000,Lav,,,', ''],
  ]);
});

test('no text from a file or a user is markup in the page', () => {
  const markup = '<img src=x>';
  const fields = Object.fromEntries(
    ['project', 'scene', 'take', 'tape', 'note', 'track1'].map((name) => [`ixml.${name}`, markup]),
  );
  const files = [listed(`${markup}.wav`, fields, wavWith(cue([1, 5]), labels(markup))), unreadable(markup)];
  const page = reportAsHtml(soundReport(files, { [markup]: markup }));
  expect(page).not.toContain('<img');
  expect(page.match(/&lt;img/g)).toHaveLength(12);
});
