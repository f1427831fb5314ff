import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { writeFiles } from '../import/support/importFiles.js';
import { describeWith } from '../support/requirements.js';
import { browserChooser, button, goTo } from './steps.js';
import { appNeeds, eventually, useApp } from './useApp.js';

const hostile = '<img src=x onerror=alert(1)>';
const shop = {
  'departments.csv': 'id,name\n1,Sales\n2,Engineering\n',
  'employees.csv': `id,name,department_id,salary,hired\n1,Mara Quill,2,"$120,000",03/04/2012\n2,Tom Verel,1,"$85,000",01/07/2021\n3,Ida Brandt,1,"$61,000",05/06/2016\nTotal,,,"$266,000",\n`,
  'projects.csv': `id,title,lead,budget,${hostile}\n1,Harbour Light,3,5000,${hostile}\n2,Iron Bridge,1,7000,b\n3,Tide Mill,3,900,c\n`,
};

describeWith(appNeeds, 'importing tables in the window', () => {
  const app = useApp();

  test("a folder of related CSV files is previewed, one column's role is fixed, and it is imported", async () => {
    const page = await app.open();
    const dialog = page.getByRole('dialog');
    const role = (column: string) => dialog.getByRole('combobox', { name: `Role of ${column}`, exact: true });
    const diagram = dialog.getByRole('group', { name: 'Diagram of the schema' });
    await goTo(page, 'Graphs');
    await browserChooser(page)(() => button(page, 'Import a folder').click(), writeFiles(shop).folder);
    await dialog.getByLabel('Graph name').fill('firm');

    expect(await dialog.getByRole('list', { name: 'Warnings' }).getByRole('listitem').allInnerTexts()).toEqual([
      expect.stringContaining('is a total, and was left out'),
      expect.stringContaining('the day may be first'),
    ]);
    await button(diagram, /^employees?, 3 members/).press('Enter');
    expect(await role('department_id').inputValue()).toBe('link:departments');
    expect(await role('name').inputValue()).toBe('name');
    await dialog.getByLabel('How to read hired').selectOption({ label: 'Date, day first' });
    await dialog.getByText('the day may be first').waitFor({ state: 'hidden' });

    await button(diagram, /^projects?, 3 members/).press('Enter');
    expect(await role(hostile).inputValue()).toBe('value');
    await role('lead').selectOption({ label: 'Id' });
    expect(await dialog.getByRole('alert').innerText()).toContain('projects.lead cannot be the id');
    expect(await role('lead').inputValue()).toBe('value');

    await role('lead').focus();
    await page.keyboard.type('Link to e');
    await dialog.getByRole('cell', { name: 'Matches id' }).waitFor();
    await eventually(() => role('lead').inputValue()).toBe('link:employees');
    await eventually(() => diagram.textContent()).toMatch(/lead: employee/);
    expect(await role('lead').evaluate((select) => select === document.activeElement)).toBe(true);
    expect(await dialog.locator('img').count()).toBe(0);
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('[role=dialog]').analyze();
      expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
    }

    await button(dialog, 'Import').click();
    await button(dialog, 'Done').click();
    const cypher = `MATCH (p:projects)-[:lead]->(e:employees)-[:department_id]->(d:departments) WHERE d.name = 'Sales' RETURN p.title ORDER BY p.title`;
    const { table } = await app.engine.call('query', { graph: 'firm', cypher });
    expect(table?.rows).toEqual([['Harbour Light'], ['Tide Mill']]);
  });
});
