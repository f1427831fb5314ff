import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, test } from 'vitest';
import { standIn } from '../store/remote/standIn.js';
import { chatServer, sendReply } from '../support/chatServer.js';
import { describeWith } from '../support/requirements.js';
import { filmRows, toJsonLines } from '../support/testEngine.js';
import { answerChips, ask, browserChooser, button, downloaded, goTo, region, untilAnswered } from './steps.js';
import { appNeeds, eventually, useApp } from './useApp.js';

const directors = filmRows.filter(([, relation]) => relation === 'directed_by');
const questions = [
  ...directors.map(([film, , director]) => ({ question: `Who directed ${film}?`, answers: [director], hops: 1 })),
  { question: 'Where was the director of Jaws born?', answers: ['Cincinnati'], hops: 2 },
  { question: 'Where was the director of Alien born?', answers: ['=Atlantis'], hops: 2 },
];

describeWith(appNeeds, 'evaluating, learning, models and settings in the window', () => {
  const app = useApp({ films: filmRows, taught: filmRows });
  const questionFile = () => app.engine.writeFile('questions.jsonl', toJsonLines(questions));

  test('compares presets by hop count, saves the results, and opens a failure', async () => {
    const page = await app.open({ graph: 'films' });
    await goTo(page, 'Evaluate');
    await browserChooser(page)(() => button(page, 'Choose a question file').click(), questionFile());
    await page.getByRole('checkbox', { name: /^Built-in/ }).check();
    await button(page, 'Run').click();
    await page.getByRole('img', { name: 'Default, 1 hop (5): 100.0%' }).waitFor();
    await page.getByRole('img', { name: 'Default, 2 hops (2): 50.0%' }).waitFor();
    await page.getByRole('img', { name: /^Paper, 2 hops/ }).waitFor();
    await eventually(() => app.engine.call('saved.list', { graph: 'films', kind: 'evaluation' })).toHaveLength(1);
    await page.reload();
    await page.getByRole('img', { name: 'Built-in, 1 hop (5): 100.0%' }).waitFor();

    const { bytes } = await downloaded(page, () => button(page, 'Save every result').click());
    const rows = parse(bytes, { bom: true, columns: true });
    expect(rows).toHaveLength(21);
    expect(rows[6]).toMatchObject({ variant: 'Default', gold: "'=Atlantis", hits1: 'false' });

    await untilAnswered(page, () => button(region(page, 'Failures'), 'Open').click());
    expect(await answerChips(page).allInnerTexts()).toEqual(['South Shields']);
  });

  test('labels an uncertain answer, imports labels, retrains with a chart, and rolls back', async () => {
    await app.engine.call('ask', { graph: 'taught', question: 'Who directed Casablanca?' });
    const page = await app.open({ graph: 'taught' });
    const labels = region(page, 'Labels');
    const inUse = () =>
      region(page, 'Versions').getByRole('listitem').filter({ hasText: 'In use' }).locator('strong').innerText();
    await goTo(page, 'Learn');
    await button(region(page, 'Worth labelling'), 'This answer is wrong').click();
    await labels.getByText('Who directed Casablanca?').waitFor();

    const wordings = [
      'Who directed',
      'Name the director of',
      'Who made',
      'Who was in charge of',
      'Who is the maker of',
      'Who shot',
    ];
    const more = wordings.flatMap((wording) =>
      directors.map(([film, , name]) => ({ question: `${wording} ${film}?`, answers: [name], hops: 1 })),
    );
    await browserChooser(page)(
      () => button(labels, 'Import').click(),
      app.engine.writeFile('labels.jsonl', toJsonLines(more)),
    );
    await labels.getByText('1–10 of 31').waitFor();
    const { bytes } = await downloaded(page, () => button(labels, 'Export').click());
    expect(bytes.toString().trim().split('\n')).toHaveLength(31);

    await button(page, 'Retrain').click();
    await page.getByRole('img', { name: /^Before, First answer right/ }).waitFor();
    await page.getByRole('img', { name: /^After, First answer right/ }).waitFor();
    await eventually(inUse).toBe('Version 1');
    await button(page, 'Roll back').click();
    await eventually(inUse).toBe('Built-in model');

    await labels.getByLabel('Search labels').fill('Who shot');
    await button(labels, 'Delete these 5 labels').click();
    await button(page.getByRole('dialog'), 'Delete').click();
    await labels.getByText('No label matches.').waitFor();
    expect((await app.engine.call('labels.list', { graph: 'taught' })).total).toBe(26);
  });

  test('adds and chooses a model server, says where questions go, and streams a cited reply', async () => {
    const server = await chatServer();
    onTestFinished(async () => {
      await app.engine.call('models.choose', { role: 'generator', name: null });
      await server.close();
    });
    const { host } = new URL(server.url);
    const page = await app.open({ graph: 'films' });
    const dialog = page.getByRole('dialog');
    await goTo(page, 'Models');
    await button(page, 'Add a model server').click();
    await dialog.getByLabel('Server address').fill(server.url);
    await dialog.getByLabel('Model on the server').fill('scribe');
    await dialog.getByLabel('API key').fill('not-for-the-page');
    await button(dialog, 'Connect').click();
    await dialog.waitFor({ state: 'hidden' });
    await page.getByRole('combobox', { name: 'Generator' }).selectOption('scribe');
    await page.getByText(`Questions are sent to ${host}`).waitFor();
    expect(await page.content()).not.toContain('not-for-the-page');

    const reply = new Promise<Parameters<typeof sendReply>[0]>(
      (resolve) => (server.respond = (_, response) => resolve(response)),
    );
    await goTo(page, 'Ask');
    await page.getByText(`Questions may be sent, with parts of the graph, to ${host}.`).waitFor();
    const question = 'Wo kam der Regisseur von Jaws zur Welt?';
    await page.getByRole('combobox', { name: 'Question' }).fill(question);
    await button(page.locator('main'), 'Ask').click();
    const answer = region(page, 'Answer');
    await answer.getByText('scribe is writing').waitFor();
    sendReply(await reply, "MATCH (a {name: 'Jaws'})-[:directed_by]->(b)-[:born_in]->(c) RETURN c");

    await answer.getByText('Planned by scribe').waitFor();
    await answer.getByText(`Sent to ${host}`).waitFor();
    expect(await answerChips(page).allInnerTexts()).toEqual(['Cincinnati']);
    await page.getByText('How the answer was found').click();
    expect(await page.getByRole('group', { name: 'The prompt' }).innerText()).toContain(question);

    server.respond = (_, response) => sendReply(response, '1. flick\n2. blunder');
    await goTo(page, 'Schema');
    await button(page, 'Draft words').click();
    await dialog.getByRole('switch').nth(1).click();
    await button(dialog, 'Add').click();
    const terms = page.getByRole('list', { name: 'Terms' });
    await terms.getByText('flick').waitFor();
    expect(await terms.innerText()).not.toContain('blunder');
    await button(page, 'Undo').click();
    await terms.waitFor({ state: 'hidden' });
  });

  test('adds a SPARQL endpoint, and says before and after asking that words go there', async () => {
    const { url } = await standIn(`:jaws rdfs:label "Jaws"@en; :director :s . :s rdfs:label "Steven Spielberg"@en .`);
    const { host } = new URL(url);
    const page = await app.open();
    const dialog = page.getByRole('dialog');
    await goTo(page, 'Graphs');
    await button(page, 'Add a SPARQL endpoint').click();
    await dialog.getByLabel('Endpoint address').fill(url);
    await dialog.getByLabel('Name', { exact: true }).fill('remote films');
    await button(dialog, 'Connect').click();
    await button(region(page, 'remote films'), 'Ask it').click();
    await page.getByText(`Words from your questions are sent to ${host}.`).waitFor();
    expect(await ask(page, 'Who is the director of Jaws?')).toEqual(['Steven Spielberg']);
    await region(page, 'Answer').getByText(`Sent to ${host}`).waitFor();
  });

  test('shows every setting, refuses a bad number, keeps a good one, and resets', async () => {
    const page = await app.open({ graph: 'films' });
    const keptPaths = async () => (await app.engine.call('settings.get', {})).pipeline.paper.keptPaths;
    const field = page.getByLabel('Paths kept (u)');
    await goTo(page, 'Settings');
    await page.getByText('Where downloaded models run.').waitFor();
    expect(await field.isVisible()).toBe(false);
    await page.getByText('Advanced', { exact: true }).click();
    const { length } = await app.engine.call('settings.describe', {});
    expect(await page.locator('main').locator('input, select, [role=switch]').count()).toBe(length);

    await field.fill('0');
    await field.press('Enter');
    await page.getByRole('alert').waitFor();
    expect(await keptPaths()).toBe(32);
    await field.fill('12');
    await field.press('Enter');
    await eventually(keptPaths).toBe(12);
    await button(page, 'Reset to 32').click();
    await eventually(() => field.inputValue()).toBe('32');

    await page.getByLabel('Theme').selectOption('Dark');
    await page.locator('html[data-theme=dark]').waitFor();
    await button(page, 'Reset all').click();
    await button(page.getByRole('dialog'), 'Reset').click();
    await page.locator('html[data-theme=light]').waitFor();
  });
});
