/** File names by the Universal Category System: `CatID(-UserCategory)_(VendorCategory-)FXName_CreatorID_SourceID(_UserData)`. */
import type { Fields } from '../model/document';
import { fieldsOf } from './metadata-chunk';

const BLOCKS = 4;

/** The library fields that a file's name states; none if it is not such a name. */
export function fieldsInUcsName(fileName: string): Fields {
  const blocks = fileName.replace(/\.(wav|wave|bwf|rf64|w64|flac|aiff?|mp3|ogg|opus)$/i, '').split('_');
  const [first = '', second = '', creatorId, sourceId, ...rest] = blocks;
  const [, catId, subCategory, userCategory] = /^([A-Z]{2,}([a-z][A-Za-z]*)?)(?:-(.+))?$/.exec(first) ?? [];
  // Recorders name their files in capitals too, so such a CatID counts only in a name with all its blocks.
  if (!catId || (!subCategory && (blocks.length < BLOCKS || !/[a-z]/.test(second)))) return {};
  const [, vendorCategory, fxName = second] = /^([^-]*[^- ])-([^ ].*)$/.exec(second) ?? [];
  return fieldsOf('library', {
    catId,
    userCategory,
    vendorCategory,
    fxName,
    creatorId,
    sourceId,
    userData: rest.join('_'),
  });
}

/** Those of them that the file does not have yet. */
export function missingUcsFields(fileName: string, fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fieldsInUcsName(fileName)).filter(([key]) => !(key in fields)));
}
