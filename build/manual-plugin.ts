/** A page of the manual is imported as its HTML, so the window needs no Markdown parser. */
import { marked } from 'marked';
import type { Plugin } from 'vite';

export function manualPages(): Plugin {
  return {
    name: 'manual-pages',
    transform: {
      filter: { id: /\/docs\/[^/]+\.md$/ },
      handler: (text) => ({ code: `export default ${JSON.stringify(marked(text, { async: false }))};`, map: null }),
    },
  };
}
