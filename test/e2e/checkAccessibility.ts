import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';

/** Serious and critical findings on the page as it stands, in both themes, and whether it overflows sideways. */
export async function checkAccessibility(page: Page, state: string) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
    // A theme changes nothing but colours.
    const { violations } = await (
      colorScheme === 'dark' ? axe.withRules(['color-contrast', 'link-in-text-block']) : axe
    ).analyze();
    const findings = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 140)} ${failureSummary?.replace(/\s+/g, ' ')}`),
      );
    expect.soft(findings, `${state}, ${colorScheme}`).toEqual([]);
  }
  const overflow = await page.locator('main > *').evaluate((view) => view.scrollWidth - view.clientWidth);
  expect.soft(overflow, `${state} overflows`).toBe(0);
}
