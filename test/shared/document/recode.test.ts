import { expect, test } from 'vitest';
import { setFields } from '@shared/document/edits/fields';
import { updateMarker } from '@shared/document/edits/markers';
import { withFallbackCodePage } from '@shared/document/recode';
import { adtl, info, labl, ltxt, wavWith } from '../../support/chunks';
import { cue, open } from '../../support/wav';

const cyrillic = wavWith(
  cue([1, 0], [2, 9]),
  adtl(labl(1, '\xe4\xe0'), labl(2, '\xe4\xe0'), ltxt(1, 5, '\xff')),
  info({ INAM: '\xff', IART: '\xff' }),
);

test('another fallback changes how text reads, and not what is saved', () => {
  const { sources, document, save } = open(cyrillic);
  const recoded = withFallbackCodePage(sources, document, 1251);
  expect(recoded).toMatchObject({
    markers: [{ label: 'да', texts: [{ text: 'я' }] }, {}],
    fields: { 'info.INAM': 'я' },
  });
  expect(save(recoded)).toEqual(cyrillic);
});

test('edits outlast a change of fallback', () => {
  const { sources, document, save } = open(cyrillic);
  const edited = setFields(updateMarker(updateMarker(document, 1, { position: 3 }), 2, { label: 'Mine' }), {
    'info.IART': 'Me',
  });
  const recoded = withFallbackCodePage(sources, edited, 1251);
  expect(recoded).toMatchObject({
    markers: [{ position: 3, label: 'да' }, { label: 'Mine' }],
    fields: { 'info.INAM': 'я', 'info.IART': 'Me' },
  });
  expect(save(recoded)).toEqual(save(edited));
});
