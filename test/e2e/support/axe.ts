import type { Page } from '@playwright/test';
import axe from 'axe-core';

export async function seriousFindings(page: Page) {
  const { violations } = (await page.evaluate(`${axe.source}; axe.run({ preload: false })`)) as axe.AxeResults;
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}
