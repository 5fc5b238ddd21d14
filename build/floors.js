/** The folders of each program from the ground up, and the ESLint rule that lets one import only from those below it. */
import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

export const FLOORS = {
  shared: `base text riff samples audio model chunks document document/edits document/save document/inspect
    dsp/kernels/assembly dsp/kernels dsp/convert dsp/waveform dsp/analysis
    lists lists/table lists/formats containers containers/read containers/write export batch playback demo ipc`,
  electron: 'files engine engine/crew engine/import engine/export engine/batch cli playback session app handlers .',
  renderer: `widgets app controls transport waveform spectrogram markers audio-edits playlist loops chunks metadata
    problems bulk lists export inspector folder preferences shell .`,
};

const ROOT = resolve(import.meta.dirname, '..');

function placeOf(folder) {
  const [program, ...rest] = relative(ROOT, folder).split(sep);
  const name = rest.join('/') || '.';
  return { program, name, floor: FLOORS[program]?.split(/\s+/).indexOf(name) };
}

function folderOf(importer, specifier) {
  const path = specifier.startsWith('@shared/') ? join(ROOT, specifier.slice(1)) : resolve(importer, '..', specifier);
  return !existsSync(`${path}.ts`) && statSync(path, { throwIfNoEntry: false })?.isDirectory() ? path : dirname(path);
}

export const floors = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const here = placeOf(dirname(context.filename));
    function check({ source }) {
      if (!/^(\.|@shared\/)/.test(source?.value)) return;
      const there = placeOf(folderOf(context.filename, source.value));
      if (there.program !== here.program || there.floor <= here.floor) return;
      context.report({ node: source, message: `${here.name}/ stands below ${there.name}/, so it cannot import it.` });
    }
    return {
      Program(node) {
        if (here.floor < 0) context.report({ node, message: `Give ${here.name}/ a floor in build/floors.js.` });
      },
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check,
      TSImportType: (node) => check({ source: node.source ?? node.argument.literal }),
    };
  },
};
