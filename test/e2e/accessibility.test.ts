import { test } from 'vitest';
import { describeWith } from '../support/requirements.js';
import { filmRows, toJsonLines, toTsv } from '../support/testEngine.js';
import { checkAccessibility as check } from './checkAccessibility.js';
import { answerChips, ask, browserChooser, button, goTo, pickEntity, region } from './steps.js';
import { appNeeds, useApp } from './useApp.js';

describeWith(appNeeds, 'accessibility', () => {
  const app = useApp({ films: filmRows });

  test('asking and exploring have no serious findings in either theme', async () => {
    const page = await app.open();
    await page.getByRole('list', { name: 'Suggested questions' }).waitFor();
    await page.keyboard.type('Who directed bla');
    await page.getByRole('listbox').waitFor();
    await check(page, 'a new question');

    await ask(page, 'Who directed Casablanca?');
    await button(page, 'Question options').click();
    await check(page, 'a declined question, and the options');
    await page.keyboard.press('Escape');

    await ask(page, 'What is Ridley Scott known for directing?');
    await page.getByText('How the answer was found').click();
    await button(page, 'This answer is wrong').click();
    await answerChips(page).first().click();
    await button(page, 'Export').click();
    await check(page, 'an answer with a lit path, and a menu');
    await page.keyboard.press('Escape');
    await button(page, 'Correct it').click();
    await check(page, 'a correction');
    await page.keyboard.press('Escape');

    await goTo(page, 'Explore');
    await pickEntity(page, 'Search entities', 'Alien');
    await page.getByRole('list', { name: 'Legend' }).waitFor();
    await check(page, 'an entity');
  });

  test('the other views have none either, in a narrow window', async () => {
    const page = await app.open({ viewport: { width: 640, height: 900 } });
    const choose = browserChooser(page);
    const questions = [
      { question: 'Who directed Jaws?', answers: ['Steven Spielberg'], hops: 1 },
      { question: 'Who directed Alien?', answers: ['Tokyo'], hops: 2 },
    ];
    const file = app.engine.writeFile('questions.jsonl', toJsonLines(questions));
    await app.engine.call('labels.import', { graph: 'films', path: file });

    await goTo(page, 'Graphs');
    await region(page, 'Relations').waitFor();
    await check(page, 'graphs');
    await choose(() => button(page, 'Import files').click(), app.engine.writeFile('films.tsv', toTsv(filmRows)));
    await page.getByRole('group', { name: 'First facts' }).waitFor();
    await check(page, 'a preview');
    await page.keyboard.press('Escape');

    await goTo(page, 'Learn');
    await region(page, 'Labels').getByText('Who directed Jaws?').waitFor();
    await check(page, 'learn');

    await goTo(page, 'Evaluate');
    await choose(() => button(page, 'Choose a question file').click(), file);
    await button(page, 'Run').click();
    await region(page, 'Failures').waitFor();
    await check(page, 'evaluate');

    await goTo(page, 'Models');
    await region(page, 'Catalogue').getByRole('list').waitFor();
    await check(page, 'models');

    await goTo(page, 'Settings');
    await page.getByText('Advanced', { exact: true }).click();
    await check(page, 'settings');
  });
});
