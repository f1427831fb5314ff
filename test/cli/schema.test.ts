import { expect, test } from 'vitest';
import { describeWith, needs } from '../support/requirements.js';
import { seedGraph } from '../support/seedGraph.js';
import { filmRows } from '../support/testEngine.js';
import { fragCommand, suiteFolder } from './fragCommand.js';

describeWith([needs.build], 'frag schema', () => {
  const frag = fragCommand(suiteFolder());

  test('shows the schema, and adds and forgets words', async () => {
    await seedGraph(
      frag.home,
      'films',
      filmRows.map(([head, relation, tail]) => [head, relation, relation === 'release_year' ? `"${tail}"` : tail]),
    );
    await frag.text('schema', 'synonym', 'tokyo', 'Edo', 'the capital');
    await frag.text('schema', 'define', 'early', 'movie', "it.release_year < '1960'");
    await frag.text('schema', 'forget', 'the capital');
    const shown = await frag.text('schema');
    expect(shown).toMatch(/film {2}:Film {2}5 members · inferred/);
    expect(shown).toMatch(/directed_by +→ (?=.*director)(?=.*person)\w+, \w+ +100%/);
    expect(shown).toMatch(/value +Tokyo +Edo\n/);
    expect(shown).toContain("early: it.release_year < '1960'");

    const { code, stderr } = await frag.run(['schema', 'name', 'flim', 'picture']);
    expect([code, stderr]).toEqual([1, expect.stringContaining('There is no type, property or value "flim".')]);
  });
});
