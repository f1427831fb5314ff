import { describe, expect, it } from 'vitest';
import { pathOf } from '../../src-main/graph/describePath.js';
import { answerCsv, answerMarkdown } from '../../src-renderer/ask/answerFormats.js';
import { completionsOf, tailsOf } from '../../src-renderer/ask/completion.js';
import { describeConnection } from '../../src-renderer/ask/describeConnection.js';
import { splitCitations } from '../../src-renderer/ask/splitCitations.js';
import { onlyListsNames } from '../../src-renderer/ask/onlyListsNames.js';
import { withoutLead } from '../../src-renderer/ask/withoutLead.js';
import { markWords, wordsIn } from '../../src-renderer/reading/markWords.js';
import { borders, node, sampleAnswer, tableOf } from './sampleAnswer.js';

describe('exports of an answer', () => {
  it('writes Markdown with the source, the confidence and the paths', () => {
    expect(answerMarkdown(sampleAnswer(['Dominican Republic'], { answerCount: 3 })).split('\n\n')).toEqual([
      '# What borders Haiti?',
      'Dominican Republic',
      'Read off the graph “countries”. Confidence: 90%.',
      '## Answers',
      '- Dominican Republic\n- and 2 more',
      '## Reasoning paths',
      '- \\[1\\] Haiti —borders→ Dominican Republic\n',
    ]);
  });

  it.each([
    ['<img src=x>', '\\<img src=x\\>'],
    ['![a](b)', '!\\[a\\](b)'],
    ['one\n# two', 'one \\# two'],
    ['1. first', '1\\. first'],
    ['---', '\\---'],
    ['-12.5', '-12.5'],
  ])('keeps %j text in Markdown', (name, written) => {
    expect(answerMarkdown(sampleAnswer([name]))).toContain(`## Answers\n\n- ${written}\n`);
  });

  it('writes a table as one, with its cells as text', () => {
    const table = tableOf({ name: 'entity', area: 'number' }, [
      ['a|b', 51209.5],
      ['=A1', null],
    ]);
    expect(answerMarkdown(sampleAnswer([], { table }))).toContain(
      '| name | area |\n| --- | --: |\n| a\\|b | 51,209.5 |\n',
    );
    expect(answerCsv(sampleAnswer([], { table }))).toBe("name,area\r\na|b,51209.5\r\n'=A1,\r\n");
  });

  it('writes one row for each answer', () => {
    expect(answerCsv(sampleAnswer(['=A1']))).toBe("answer,id,score,paths\r\n'=A1,id:=A1,1,Haiti —borders→ =A1\r\n");
  });
});

describe('saying things once', () => {
  it('drops the text of an answer only when the list says it all', () => {
    const texts = ['Bosnia and Herzegovina, Cuba and 1,200 more', 'Bosnia and Herzegovina (area: 51,209)'];
    const answers = texts.map((text) => sampleAnswer(['Bosnia and Herzegovina', 'Cuba', 'Peru'], { text }));
    expect(answers.map(onlyListsNames)).toEqual([true, false]);
  });

  it('drops an opening that the heading has said, and never part of a word or a number', () => {
    expect(['No. The graph gives Peru.', 'No.', 'Norway'].map((text) => withoutLead(text, 'No'))).toEqual([
      'The graph gives Peru.',
      '',
      'Norway',
    ]);
    expect(withoutLead('1.5 million', '1')).toBe('1.5 million');
  });
});

it('marks unused words only where they stand whole, whatever they hold', () => {
  const marked = (question, words) =>
    markWords(question, words)
      .map(({ text, marked }) => (marked ? `[${text}]` : text))
      .join('');
  expect(marked('Is Landlocked land in C++ (.*)?', ['land', 'landlocked', 'c++', '(.*)', ''])).toBe(
    'Is [Landlocked] [land] in [C++] [(.*)]?',
  );
  expect([marked('Finland', ['land']), marked('谁是董事', ['董事'])]).toEqual(['Finland', '谁是[董事]']);
});

describe('splitCitations', () => {
  it('links only the numbers of paths', () => {
    expect(splitCitations('Lima [1][2, 3], not [0] or [1999].', 3)).toEqual([
      { text: 'Lima ' },
      { path: 0 },
      { path: 1 },
      { path: 2 },
      { text: ', not [0] or [1999].' },
    ]);
  });
});

describe('completion of names', () => {
  const entities = ['Blade Runner', 'Runaway Train', 'Amélie', 'Alien', 'Aliens', '平安银行'].map((name) => ({
    ...node(name),
    aliases: [],
    description: '',
    degree: 1,
  }));
  const completed = (typed: string) => {
    const tails = tailsOf(typed);
    const found = tails.map(() => entities);
    return completionsOf(tails, found).map(({ start, entity }) => typed.slice(0, start) + entity.name);
  };

  it('completes the longest ending that starts a name, whatever its case or accents', () => {
    expect(completed('who directed blade run')).toEqual(['who directed Blade Runner']);
    expect(completed('who directed ame')).toEqual(['who directed Amélie']);
    expect(completed('谁是平安')).toEqual(['谁是平安银行']);
  });

  it('offers nothing that is already typed, too short, or after the question has ended', () => {
    expect(completed('who directed alien')).toEqual(['who directed Aliens']);
    expect(['who directed blade runner', 'who directed al', 'who directed ali?'].flatMap(completed)).toEqual([]);
  });
});

it('says how two things are connected', () => {
  const path = (...names: string[]) =>
    pathOf(
      names.map(node),
      names.slice(1).map(() => borders),
    );
  expect(describeConnection([path('Peru', 'Chile')])).toBe('Peru and Chile are linked directly, by “borders”.');
  expect(describeConnection([path('Peru', 'Bolivia', 'Paraguay'), path('Peru', 'Brazil', 'Paraguay')])).toBe(
    'Peru and Paraguay are 2 steps apart, through Bolivia and Brazil.',
  );
});

it('offers each word of a question once, to be taught', () => {
  expect(wordsIn('Who isn’t on call, or on leave?')).toEqual(['Who', 'isn’t', 'on', 'call', 'or', 'leave']);
});
