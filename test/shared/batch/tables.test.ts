import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changesOf } from '@shared/batch/changes';
import { COLUMN_SETS, usedKeys } from '@shared/batch/columns';
import type { ReadableFile } from '@shared/batch/listed-file';
import { readFieldTable } from '@shared/batch/read-table';
import { valuesFor } from '@shared/batch/table-values';
import { fieldTable } from '@shared/batch/write-table';
import { setFields } from '@shared/document/edits/fields';
import { everyChunk } from '../../support/chunks';
import { listed, unreadable } from './support';

/** What the table's first row does to a file. */
function apply(text: string, { document }: ReadableFile = listed('a.wav')) {
  const notices: string[] = [];
  const notice = (message: string) => notices.push(message);
  const values = valuesFor(readFieldTable(text, notice)[0]!.cells, document, notice);
  const changes = Object.fromEntries(changesOf(document, values).map(({ key, after }) => [key, after]));
  return { changes, notices, edited: { ...listed('a.wav'), document: setFields(document, values) } };
}

const cell = (key: string, text: string, present?: string) =>
  apply(`file\t${key}\na.wav\t${text}\n`, listed('a.wav', present ? { [key]: present } : {}));

test('a table has the fields that any file has, and no cell that a spreadsheet would run', () => {
  const files = [
    listed('=a.wav', { 'info.INAM': '@x, y', 'bext.loudnessValue': '-23' }),
    unreadable('b.wav'),
    listed('c.wav', { 'ixml.track1': '-1' }),
  ];
  expect(fieldTable(files, usedKeys(files))).toBe(
    `file,info.INAM,bext.timeReference,bext.loudnessValue,ixml.track1\n'=a.wav,"'@x, y",0,-23,\nc.wav,,,,'-1\n`,
  );
});

test('the CORE table spells the time and the loudness as BWF MetaEdit does', () => {
  const file = listed('a.wav', { 'bext.timeReference': '96024', 'bext.loudnessValue': '-23', 'info.ITCH': 'T' });
  expect(fieldTable([file], 'core').split('\n')[1]).toBe(`a.wav,,,,,,00:00:02.001,96024,2,,-23.00${','.repeat(23)}T`);
});

test('any text comes back from a table unchanged, and reaches a file that lacks it', () => {
  const unit = fc.constantFrom(...'ab é"\',;|=+-@#\t\n01.');
  fc.assert(
    fc.property(fc.string({ unit, minLength: 1 }), (text) => {
      const file = listed('a.wav', { 'info.ICMT': text, 'bext.description': text.replaceAll('\n', '\r\n') });
      for (const columns of [usedKeys([file]), 'core'] as const) {
        expect(apply(fieldTable([file], columns), file).changes).toEqual({});
        expect(apply(fieldTable([file], columns)).edited.document.fields).toMatchObject(file.document.fields);
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('a table of every chunk, with any ready set of columns, changes nothing', () => {
  const file = listed('a.wav', {}, everyChunk());
  for (const keys of [usedKeys([file]), COLUMN_SETS.flatMap(({ keys }) => keys)]) {
    expect(apply(fieldTable([file], keys), file)).toMatchObject({ changes: {}, notices: [] });
  }
});

test.each([
  ['a title and semicolons', 'Delivery list\r\n\r\nFILENAME;inam\r\na.wav;Rain\r\n;\r\n'],
  ['a separator line', 'sep=|\nFile Name|info.INAM\na.wav|Rain'],
  ['labels, in another order', 'Title , File\n Rain , a.wav\n'],
  ['columns of its own', 'file,status,length,INFO.INAM\na.wav,done,0:01,Rain'],
])('a table with %s is read', (_, text) => {
  expect(apply(text).changes).toEqual({ 'info.INAM': 'Rain' });
});

test('an empty cell removes a value, and one that is absent leaves it', () => {
  const file = listed('a.wav', { 'info.INAM': 'A', 'info.IART': 'B', 'info.IGNR': 'C' });
  const { changes, notices } = apply('file,INAM,IART\na.wav,\n', file);
  expect([changes, notices]).toEqual([{ 'info.INAM': '' }, [expect.stringContaining('fewer cells')]]);
});

test.each([
  ['a,b\n1,2', /needs a header/],
  ['file,colour\na.wav,red', /no column names a field/],
  ['file,INAM,bext.orginator\na.wav,A,B', /Line 1: there is no field "bext.orginator"/],
  ['file,INAM,info.INAM\na.wav,A,B', /two columns stand for info.INAM/],
  ['file,INAM\na.wav,Rain, heavy', /Line 2: "heavy" is in no column/],
  ['a.wav,Rain\nfile,INAM\nb.wav,Wind', /Line 1: this row stands above the header/],
  ['file,INAM\n', /no rows/],
  ['file,INAM\na.wav,#NAME?', /spreadsheet's error/],
  ['file,OriginationDate\na.wav,01/02/2024', /Write 2024-02-01 or 2024-01-02/],
  ['file,TimeReference\na.wav,2.19094E+09', /plain digits/],
  ['file,TimeReference\na.wav,48.000', /plain digits/],
  ['file,TimeReference\na.wav,1.5', /plain digits/],
])('%j is refused', (text, message) => {
  expect(() => apply(text)).toThrow(message);
});

test.each([
  ['bext.originationDate', '31.05.2024', '2024-05-31'],
  ['bext.originationDate', '5/31/2024', '2024-05-31'],
  ['bext.originationDate', '2024/5/1 0:00', '2024-05-01'],
  ['bext.originationDate', '1 May 2024', '2024-05-01'],
  ['bext.originationDate', '2024:05:01', '2024:05:01'],
  ['bext.originationTime', '2:05:00 PM', '14:05:00'],
  ['bext.originationTime', '12:05:09 AM', '00:05:09'],
  ['bext.timeReference', '2,190,940,753', '2190940753'],
  ['bext.timeReference', '48 001', '48001'],
  ['bext.timeReference', '96000.0', '96000'],
  ['bext.timeReference', '1:00.5', '2904000'],
  ['bext.loudnessValue', '−23,5', '-23.5'],
  ['ixml.circled', 'yes', 'TRUE'],
  ['ixml.timecodeRate', '29,97', '30000/1001'],
  ['ixml.take', '="01"', '01'],
])('%s takes %s for %s', (key, text, value) => {
  expect(cell(key, text).changes[key]).toBe(value);
});

test.each([
  ['ixml.take', '01', '1'],
  ['ixml.scene', '4E2', '4.00E+02'],
  ['ixml.scene', '1.10', '1,1'],
  ['ixml.fileUid', '12345678901234567890', '1.23457E+19'],
  ['info.ICRD', '2024-05-01', '5/1/24'],
  ['info.ICRD', '2024-05-01', '45413'],
  ['bext.originationDate', '2024-05-01', '01/05/2024'],
  ['bext.originationTime', '09:05:00', '9:05:00 AM'],
  ['bext.timeReference', '219094075312', '2.19094E+11'],
])("%s stays %s under a spreadsheet's %s", (key, present, text) => {
  expect(cell(key, text, present).changes).toEqual({});
});

test('a respelled text is named, and can still be set', () => {
  expect(cell('ixml.take', '1', '01').notices).toEqual([expect.stringContaining('write ="1"')]);
  expect(cell('ixml.take', '="1"', '01').changes).toEqual({ 'ixml.take': '1' });
  expect(cell('ixml.take', '01', '1').changes).toEqual({ 'ixml.take': '01' });
  expect(cell('ixml.take', '2', '01').changes).toEqual({ 'ixml.take': '2' });
});

test("the description's lines follow a changed scene, and a second application changes nothing", () => {
  const file = listed('a.wav', {}, everyChunk());
  const table = 'file,Description,ixml.scene\na.wav,"sSCENE=12\n",13\n';
  const { changes, edited } = apply(table, file);
  expect(changes).toEqual({ 'ixml.scene': '13', 'bext.description': 'sSCENE=13\r\n' });
  expect(apply(table, edited).changes).toEqual({});
});

test('the translated time counts only without a count of samples', () => {
  const file = listed('a.wav', { 'bext.timeReference': '96001' });
  expect(apply('FileName,TimeReference (translated),INAM\na.wav,00:00:02.000,', file).changes).toEqual({});
  expect(apply('FileName,TimeReference (translated),INAM\na.wav,00:00:03.000,', file).changes).toEqual({
    'bext.timeReference': '144000',
  });
  const both = apply('FileName,TimeReference (translated),TimeReference\na.wav,00:00:03.000,96001', file);
  expect([both.changes, both.notices.length]).toEqual([{}, 1]);
});
