/** A sound report as one page that needs nothing else, and prints on A4 or Letter. */
import { escapeUTF8 as escaped } from 'entities';
import { counted, grouped } from '../base/wording';
import type { SoundReport, Take } from './report';

const MOST_MARKERS = 12;

const STYLE = `
@page { size: A4 landscape; margin: 12mm 12mm 14mm; }
* { box-sizing: border-box; }
html { color-scheme: light; background: #fff; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: 273mm; margin: 0 auto; color: #16181d; font: 9.5pt/1.35 Inter, system-ui, "Segoe UI", Helvetica, Arial, sans-serif; font-variant-numeric: tabular-nums; }
@media screen { body { padding: 10mm 6mm; } }
header { display: flex; align-items: baseline; gap: 4mm; padding-bottom: 2mm; border-bottom: 1.5pt solid; }
h1 { margin: 0; font-size: 19pt; letter-spacing: -0.01em; overflow-wrap: anywhere; }
header p { margin: 0 0 0 auto; white-space: nowrap; }
header p, dt, thead th { font-size: 7.5pt; font-weight: 600; letter-spacing: 0.06em; text-transform: uppercase; }
dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(46mm, 1fr)); gap: 2.5mm 4mm; margin: 4mm 0 6mm; }
dl .long { grid-column: 1 / -1; }
dd { margin: 0; }
dt, thead th, small, footer { color: #565c68; }
dd, .note { white-space: pre-line; }
dd, .note, .file, li { overflow-wrap: anywhere; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 1.3mm 2mm; text-align: left; vertical-align: baseline; }
thead th { border-bottom: 1pt solid #16181d; white-space: nowrap; }
tr { break-inside: avoid; }
td { border-bottom: 0.5pt solid #d9dce2; }
.new-scene td { border-top: 1pt solid #8b919d; }
.circled { background: #f2f4f7; }
.file { min-width: 38mm; }
.scene, .circled .take { font-weight: 650; }
.time { white-space: nowrap; }
.take { display: inline-block; min-width: 7mm; padding: 0 1.2mm; border: 1pt solid transparent; border-radius: 4mm; text-align: center; }
.circled .take { border-color: currentColor; }
ul { display: flex; flex-wrap: wrap; gap: 0 3mm; margin: 0; padding: 0; list-style: none; }
small { font-size: 8pt; }
.notes { width: 30%; }
h2 { margin: 6mm 0 1mm; font-size: 10pt; }
section p { margin: 0; }
footer { margin-top: 3mm; break-before: avoid; }
.unseen { position: absolute; clip-path: inset(50%); }
`;

function list(items: readonly (readonly [lead: string, text: string])[]): string {
  const entries = items.map(([lead, text]) => `<li><small>${lead}</small>&nbsp;${escaped(text)}</li>`);
  return entries.length > 0 ? `<ul>${entries.join('')}</ul>` : '';
}

function tracksCell({ tracks }: Take): string {
  if (tracks.every(({ name }) => name === '')) return `<small>${counted(tracks.length, 'track')}</small>`;
  return list(tracks.map(({ number, name }) => [String(number), name || '–']));
}

function notesCell({ note, markers }: Take): string {
  const shown = markers.slice(0, MOST_MARKERS).map(({ time, text }) => [time, text] as const);
  const more = markers.length - shown.length;
  const rest = more > 0 ? [[`and ${counted(more, 'more marker')}`, ''] as const] : [];
  return `${note && `<div class="note">${escaped(note)}</div>`}${list([...shown, ...rest])}`;
}

function row(take: Take, previous: Take | undefined): string {
  const classes = [take.isCircled && 'circled', previous && previous.scene !== take.scene && 'new-scene'];
  return `<tr class="${classes.filter(Boolean).join(' ')}">
<td class="file">${escaped(take.file)}</td><td class="scene">${escaped(take.scene)}</td>
<td><span class="take">${escaped(take.take) || '&nbsp;'}</span>${take.isCircled ? '<span class="unseen">circled</span>' : ''}</td>
<td class="time">${take.start}</td><td class="time">${take.length}</td>
<td>${tracksCell(take)}</td><td class="notes">${notesCell(take)}</td></tr>`;
}

export function reportAsHtml({ heading, takes, length, unread }: SoundReport): string {
  const { Project: project, ...details } = heading;
  const terms = Object.entries(details).map(
    ([label, value]) =>
      `<div${value.length > 60 ? ' class="long"' : ''}><dt>${escaped(label)}</dt><dd>${escaped(value)}</dd></div>`,
  );
  const titles = ['File', 'Scene', 'Take', 'Start TC', 'Length', 'Tracks', 'Notes'];
  const failures = unread.map(({ file, error }) => `<p>${escaped(`${file}: ${error}`)}</p>`);
  const circled = takes.filter(({ isCircled }) => isCircled).length;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(['Sound report', project, details.Date].filter(Boolean).join(', '))}</title>
<style>${STYLE}</style>
</head>
<body>
<header>${project ? `<h1>${escaped(project)}</h1><p>Sound report</p>` : '<h1>Sound report</h1>'}</header>
<main>
<dl>${terms.join('\n')}</dl>
<table>
<thead><tr>${titles.map((title) => `<th scope="col">${title}</th>`).join('')}</tr></thead>
<tbody>
${takes.map((take, index) => row(take, takes[index - 1])).join('\n')}
</tbody>
</table>
${failures.length > 0 ? `<section><h2>Could not be read</h2>${failures.join('\n')}</section>` : ''}
</main>
<footer>${counted(takes.length, 'file')}${circled > 0 ? `, ${grouped(circled)} circled` : ''}, ${length} recorded</footer>
</body>
</html>
`;
}
