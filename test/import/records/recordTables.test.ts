import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type ColumnRole, importSources } from '../../../src-main/api/importing.js';
import { previewImport } from '../../../src-main/import/previewImport.js';
import { valueOf } from '../../../src-main/text/values/valueOf.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { csvOf } from '../support/databases.js';
import { factsOf, type Files, importFiles, writeFiles } from '../support/importFiles.js';

const preview = (files: Files, more: { roles?: ColumnRole[]; whole?: boolean } = {}) =>
  previewImport({ ...importSources.parse({ paths: [writeFiles(files).folder] }), ...more });

async function linksOf(files: Files) {
  const { tables } = await preview(files);
  return tables.flatMap(({ name, columns }) =>
    columns.flatMap(({ name: column, target }) => (target ? `${name}.${column} > ${target.table}` : [])),
  );
}

describe('records are told from triples', () => {
  test.each([
    ['Employee,Department,Salary\nMara Quill,Sales,120\nTom Verel,Sales,85\n', 'records'],
    ['Film,Director,Genre\nBlue Harbour,Mara Quill,Drama\nIron Meadow,Jon Ash,Drama\n', 'records'],
    ['product,category,price\nSmoke Tea,drinks,3.5\nPlum Sauce,sauces,4\n', 'records'],
    ['date,amount,region\n2024-01-02,17.5,North\n2024-01-03,12.25,South\n', 'records'],
    ['height,weight,age,score\n1.8,80,31,5\n1.6,55,45,7\n', 'records'],
    ['Country,2020,2021\nChile,5,6\nKenya,7,8\n', 'records'],
    ['Town,People\nEastwick,500\nPort Alder,900\n', 'records'],
    ['room,start,end\nA,2024-01-02,2024-01-05\nB,2024-02-02,2024-02-03\n', 'records'],
    ['Staff list, May\n\nPerson,Team,Age,Town\nMara,Sales,31,Eastwick\nTom,Legal,45,Eastwick\n', 'records'],
    ['Blue Harbour,director,Mara Quill\nBlue Harbour,year,1998\nIron Meadow,year,2004\n', 'delimited'],
    ['Ada,Knows,Bo\nCy,Likes,Di\nEve,Teaches,Jon\n', 'delimited'],
    ['Ada,Friend,Bo\nBo,Mentor,Cy\nAda,Mentor,Di\n', 'delimited'],
    ['Ada,works_at,Mill,2020\nBo,lives_in,Mill,2021\nMill,lies_in,Ada,2021\n', 'delimited'],
    ['source,target,weight\nAda,Bo,2\nBo,Cy,3\n', 'edges'],
    ['Ann,Bo,3\nBo,Cy,2\nAnn,Cy,1\n', 'edges'],
  ])('%j is %s', async (text, format) =>
    expect((await preview({ 'g.csv': text })).files[0]).toMatchObject({ format, problem: null }),
  );

  test('a table of ids and names is one of nodes beside edges, and of records by itself', async () => {
    const people = { 'people.csv': 'id,name,age\n1,Ada,36\n2,Bo,40\n' };
    const formats = async (files: Files) => (await preview(files)).files.map(({ format }) => format);
    expect(await formats(people)).toEqual(['records']);
    expect(await formats({ ...people, 'knows.csv': 'source,target\n1,2\n' })).toEqual(['nodes', 'edges']);
  });
});

describe('links', () => {
  const users = { 'users.csv': 'id,name,email\n1,Ada,a@x.test\n2,Bo,b@x.test\n3,Cy,c@x.test\n' };
  test.each<[string, Files, string[]]>([
    ['a key written as 1.0', { ...users, 'posts.csv': 'id,user_id\n1,1.0\n2,\n3,2.0\n' }, ['posts.user_id > users']],
    [
      'a role',
      { ...users, 'posts.csv': 'id,title,author_id,created_by\n1,A,1,2\n2,B,1,2\n' },
      ['posts.author_id > users', 'posts.created_by > users'],
    ],
    [
      'names',
      { ...users, 'pets.csv': 'pet,age,keeper\nRex,3,Ada\nTib,2,Ada\nMo,1,Bo\nJo,1,Cy\n' },
      ['pets.keeper > users'],
    ],
    ['a superior', { 'staff.csv': 'id,name,manager_id\n1,Ada,\n2,Bo,1\n3,Cy,1\n' }, ['staff.manager_id > staff']],
    ['not counts', { ...users, 'teams.csv': 'id,name,users,rank\n1,Red,2,1\n2,Blue,2,2\n' }, []],
    [
      'not the id of a table that is missing',
      { ...users, 'sales.csv': 'id,store_id,total\n1,1,5\n2,1,6\n3,2,7\n' },
      [],
    ],
    ['not a header alone', { ...users, 'posts.csv': 'id,user_id\n1,71\n2,72\n3,72\n' }, []],
  ])('%s', async (_, files, links) => expect(await linksOf(files)).toEqual(links));

  test('tables that each count from 1 keep their own ids, and a link table gives edges with properties', async () => {
    const facts = await factsOf({
      'cities.csv': 'id,name\n1,Paris\n',
      'people.csv': 'id,name\n1,Ada\n2,Bo\n',
      'lives_in.csv': 'person_id,city_id,since\n2,1,1840\n',
      'knows.csv': 'personId,person_id\n1,2\n',
    });
    expect(facts.filter((fact) => !/\| (id|name|type) \|/.test(fact))).toEqual([
      'Ada | knows | Bo',
      'Bo | lives in | Paris',
      '_ | city id | Paris',
      '_ | person id | Ada',
      '_ | person id | Bo',
      '_ | person id | Bo',
      '_ | since | "1840"',
    ]);
  });

  test('edges that are added later find the rows, and a table that is added to triples describes their nodes', async () => {
    const { tables } = await importFiles({ 'people.csv': 'id,name,age\n1,Ada,36\n2,Bo,40\n' });
    expect(await factsOf({ 'e.csv': 'source,type,target\n1,knows,2\n' }, { base: tables })).toContain(
      'Ada | knows | Bo',
    );
    const triples = await importFiles({ 'g.tsv': 'p1\tknows\tp2\n' });
    const facts = await factsOf({ 'people.csv': 'id,name,age\np1,Ada,36\np2,Bo,40\n' }, { base: triples.tables });
    expect(facts).toEqual(expect.arrayContaining(['Ada | knows | Bo', 'Ada | age | "36"']));
  });
});

describe('rows', () => {
  const count = async (text: string) => (await preview({ 'firms.csv': text })).tables[0]!.rows;
  test.each([
    ['a total', 'name,sales\nAlder,5\nBirch,7\nTotal,12\n', 2],
    ['a total with no label', 'name,town,sales\nAlder,A,5\nBirch,B,7\n,,12\n', 2],
    ['subtotals', 'name,sales\nAlder,5\nBirch,7\nNorth Total,12\nCedar,1\nDune,2\nSouth Total,3\nGrand Total,15\n', 4],
    ['a note', 'name,sales,town\nAlder,5,A\nBirch,7,B\nSource: our books,,\n', 2],
    ['a firm called Total', 'name,sales\nAlder,5\nBirch,7\nTotal,90\n', 3],
    ['repeats', 'name,sales\nAlder,5\nAlder,5\n', 2],
  ])('with %s', async (_, text, rows) => expect(await count(text)).toBe(rows));

  test('a row of units, a failed formula, a word among numbers and a loosely typed name are each understood or named', async () => {
    const { facts, nodes, report } = await importFiles({
      'teams.csv': 'team,floor\nSales,1\nBoard,2\n',
      'staff.csv': 'weight,age,team,employee\n(kg),,,\n61,31,SALES,Ada\n#REF!,about 40,Board,Bo\n70,52,Board,Cy\n',
    });
    expect(facts.filter((fact) => /^(Ada|Bo) \| (team|weight)/.test(fact))).toEqual([
      'Ada | team | Sales',
      'Ada | weight | "61"',
      'Bo | team | Board',
    ]);
    expect(nodes.find(({ name }) => name === '61')?.id).toContain('61:kg');
    expect(report.warnings).toEqual([
      expect.stringContaining('read as the units'),
      expect.stringMatching(/staff.age, most cells are numbers.*"about 40"/),
      expect.stringContaining('"SALES" was taken for "Sales"'),
    ]);
  });

  test('numbered files with the same columns are one table, and each fact keeps its file', async () => {
    const { tables, states } = await importFiles({
      'orders_2023.csv': 'id,total\n1,5\n',
      'orders_2024.csv': 'total,id\n7,2\n8,3\n',
    });
    expect([states('order 1 | type | orders'), states('order 2 | total | "7"')]).toEqual([true, true]);
    expect(tables.files.map(({ triples }) => triples)).toEqual([3, 6]);
  });

  test("JSON's objects become columns, its lists values, and its lists of objects tables", async () => {
    const order = { id: 7, to: { city: 'Eastwick' }, tags: ['gift', 'late'], lines: [{ name: 'Tea', count: 2 }] };
    expect(await factsOf({ 'orders.json': JSON.stringify([order, { id: 8 }]) })).toEqual([
      'Tea | count | "2"',
      'Tea | name | "Tea"',
      'Tea | orders | order 7',
      'Tea | type | lines',
      'order 7 | id | "7"',
      'order 7 | tags | "gift"',
      'order 7 | tags | "late"',
      'order 7 | to city | "Eastwick"',
      'order 7 | type | orders',
      'order 8 | id | "8"',
      'order 8 | type | orders',
    ]);
  });

  test('any cells come back as written, unless a warning says that they were lists', async () => {
    const within = temporaryFolder();
    const word = fc
      .string({ unit: fc.constantFrom(...'ab Zé,"\n;/#中'), minLength: 1, maxLength: 6 })
      .map((text) => `x${text}x`);
    const cell = fc.oneof(word, fc.integer().map(String), fc.constantFrom('', '007', '1.50', '2012-03-25'));
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 8 }), async (pairs) => {
        const rows = pairs.map((pair, at) => [at + 1, ...pair]);
        const { facts, report } = await importFiles(
          { 'items.csv': csvOf({ columns: ['item_id', 'left', 'right'], rows }) },
          { within },
        );
        fc.pre(!report.warnings.some((warning) => warning.includes('split into lists')));
        const expected = rows.flatMap(([id, left, right]) => [
          `item id | "${id}"`,
          'type | items',
          left && `left | "${left}"`,
          right && `right | "${right}"`,
        ]);
        expect(facts.map((fact) => fact.replace(/^item \d+ \| /, '')).sort()).toEqual(expected.filter(Boolean).sort());
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});

describe('a cell that lists things', () => {
  const tagsOf = async (header: string, cells: string[], roles?: ColumnRole[]) => {
    const rows = cells.map((cell, at) => [at + 1, `Row ${at + 1}`, cell]);
    const facts = await factsOf({ 'things.csv': csvOf({ columns: ['id', 'name', header], rows }) }, { roles });
    return facts.filter((fact) => fact.startsWith(`Row 1 | ${header} |`)).map((fact) => fact.split(' | ')[2]);
  };

  test.each([
    ['genre', ['Crime|Drama', 'Comedy']],
    ['tags', ['Crime; Drama', 'Crime']],
    ['cast', ['Crime, Drama', 'Drama', 'Drama, Comedy, Crime']],
  ])('gives each item: %s', async (header, cells) =>
    expect(await tagsOf(header, cells)).toEqual(['"Crime"', '"Drama"']),
  );

  test.each([
    ['owner', ['Ash, Jon', 'Ash, Eve', 'Moor, Ash']],
    ['city', ['Paris, Texas', 'Austin, Texas', 'Lima']],
    ['address', ['1 Mill Lane, Eastwick', 'Eastwick']],
    ['notes', ['late, unpaid', 'unpaid']],
    ['firm', ['Alder Works, Inc.', 'Birch Mill, Inc.', 'Cedar Yard']],
  ])('is not a %s with a comma', async (header, cells) =>
    expect(await tagsOf(header, cells)).toEqual([`"${cells[0]}"`]),
  );

  test('stays whole when it is read as text', async () => {
    const roles: ColumnRole[] = [{ table: 'things', column: 'genre', role: 'value', readAs: 'text' }];
    expect(await tagsOf('genre', ['Crime|Drama', 'Comedy'], roles)).toEqual(['"Crime|Drama"']);
  });

  test('links to each row that it names, and the split is a warning', async () => {
    const { facts, report } = await importFiles({
      'authors.csv': 'id,name\na1,Ada\na2,Bo\n',
      'books.csv': 'id,title,authors\n1,Tides,a1;a2\n2,Mills,a2\n',
    });
    expect(facts.filter((fact) => fact.startsWith('Tides | authors'))).toEqual([
      'Tides | authors | Ada',
      'Tides | authors | Bo',
    ]);
    expect(report.warnings).toEqual([expect.stringContaining('books.authors, cells were split into lists at ";"')]);
  });
});

describe('exports of other programs', () => {
  test('a column that can be read in two ways follows one that cannot, and says so', async () => {
    const { nodes, report } = await importFiles({
      'orders.csv':
        'id;weight;total;sent;paid\n1;12,5;1.200;25/03/2012;03/04/2012\n2;３,５;9.300;26/03/2012;05/04/2012\n3;2,75-;4.100;27/03/2012;06/04/2012\n',
    });
    const values = ['1.200', '03/04/2012', '３,５', '2,75-'].map((text) =>
      valueOf(nodes.find(({ name }) => name === text)!.id),
    );
    expect(values).toMatchObject([{ number: 1200 }, { iso: '2012-04-03' }, { number: 3.5 }, { number: -2.75 }]);
    expect(report.warnings).toEqual([
      expect.stringContaining('decimal comma, as in weight'),
      expect.stringContaining('day first, as in sent'),
    ]);
  });

  test("the key of a table that is missing does not name another table's rows", async () => {
    const links = await linksOf({
      'films.csv': 'filmId,title\n1,Tides\n2,Mills\n3,Owls\n',
      'ratings.csv': 'userId,filmId,rating\n1,1,4.0\n1,3,4.5\n2,1,3.0\n3,2,5.0\n',
    });
    expect(links).toEqual(['ratings.filmId > films']);
  });

  test("a table's own key does not lead to a column that is named after that table", async () => {
    const links = await linksOf({
      'pilots.csv': 'licence,name\n48213,Ada\n77031,Bo\n90457,Cy\n',
      'duties.csv': 'pilot,day\n48213,Monday\n77031,Monday\n90457,Friday\n',
    });
    expect(links).toEqual(['duties.pilot > pilots']);
  });

  test('two common nouns above names are a header', async () => {
    const facts = await factsOf({
      'staff.csv': 'Employee,Manager\nTom Verel,Mara Quill\nIda Brandt,Tom Verel\nJon Ash,Tom Verel\n',
    });
    expect(facts).toContain('Ida Brandt | manager | Tom Verel');
    expect(facts.filter((fact) => fact.startsWith('Employee'))).toEqual([]);
  });

  test("MongoDB's wrappers give plain values and links", async () => {
    const facts = await factsOf({
      'staff.jsonl': `{"_id":{"$oid":"5f1a"},"name":"Ada","born":{"$date":"1971-03-02"}}
        {"_id":{"$oid":"5f1b"},"name":"Bo","manager":{"$oid":"5f1a"}}`,
    });
    expect(facts).toEqual(expect.arrayContaining(['Ada | born | "1971-03-02"', 'Bo | manager | Ada']));
  });

  test("a second download keeps the table's name, tags name no row, and a month may stand between slashes", async () => {
    const { tables } = await preview({
      'tickets (1).csv':
        'id,Summary,Labels,Created\n1,Login fails,auth,12/Mar/23 9:14 AM\n2,Add export,data,02/Apr/23 1:02 PM\n',
    });
    expect(tables).toMatchObject([
      { name: 'tickets', columns: [{ role: 'id' }, { role: 'name' }, { role: 'value' }, { valueType: 'date' }] },
    ]);
  });
});

describe('roles', () => {
  const files = {
    'staff.csv': 'id,name,email,desk,start\n1,Ada,a@x.test,2,03/04/2012\n2,Bo,b@x.test,2,05/06/2012\n',
    'rooms.csv': 'id,name\n1,Attic\n2,Hall\n',
  };
  const staff = (column: string, role: ColumnRole['role'], more = {}) => ({ table: 'staff', column, role, ...more });

  test('each can be set', async () => {
    const roles = [
      staff('email', 'name'),
      staff('name', 'id'),
      staff('id', 'skip'),
      staff('desk', 'link', { target: { table: 'rooms' } }),
      staff('start', 'value', { readAs: 'day-first' }),
    ];
    const { facts, named, nodes, report } = await importFiles(files, { roles });
    expect(facts.filter((fact) => fact.startsWith('a@')).map((fact) => fact.slice(11))).toEqual([
      'desk | Hall',
      'email | "a@x.test"',
      'name | "Ada"',
      'start | "03/04/2012"',
      'type | staff',
    ]);
    expect(named('a@x.test')?.id).toBe('staff/Ada');
    expect(nodes.find(({ name }) => name === '03/04/2012')?.id).toContain('2012-04-03');
    expect(report.warnings).toEqual([]);
  });

  test('an inferred link can be made a value', async () => {
    const given = { ...files, 'staff.csv': 'id,name,room_id\n1,Ada,2\n' };
    expect(await factsOf(given)).toContain('Ada | room id | Hall');
    expect(await factsOf(given, { roles: [staff('room_id', 'value')] })).toContain('Ada | room id | "2"');
  });

  test.each<[ColumnRole, RegExp]>([
    [{ ...staff('id', 'id'), table: 'stuff' }, /no table of records called "stuff". The tables are staff, rooms/],
    [staff('mail', 'name'), /staff has no column "mail". Its columns are id, name/],
    [staff('desk', 'id'), /staff.desk cannot be the id/],
    [staff('email', 'link', { target: { table: 'rooms' } }), /name no rows of rooms/],
  ])('%j is explained', (role, message) => expect(importFiles(files, { roles: [role] })).rejects.toThrow(message));
});

describe('the preview', () => {
  test('has the warnings and problems of the import, and the schema', async () => {
    const files = {
      'notes.txt': 'Hello.\n',
      'staff.csv': 'id,name,start\n1,Ada,03/04/2012\n2,Bo,05/06/2012,x\n3,Cy,\n',
    };
    const { warnings, problems, skipped, whole, schema } = await preview(files);
    expect([warnings.length, skipped, whole]).toEqual([2, 1, true]);
    expect((await importFiles(files, { asFolder: true })).report).toMatchObject({ warnings, problems, skipped });
    expect(schema.types).toMatchObject([{ label: 'staff', count: 2 }]);
  });

  test('says when it read only the start, and reads the rest if asked', async () => {
    const rows = Array.from({ length: 4000 }, (_, at) => `${at},${'x'.repeat(1000)}\n`);
    const files = { 'notes.csv': `id,text\n${rows.join('')}1,2,3\n` };
    expect(await preview(files)).toMatchObject({ whole: false, skipped: 0, tables: [{ partial: true }] });
    expect(await preview(files, { whole: true })).toMatchObject({ whole: true, skipped: 1, tables: [{ rows: 4000 }] });
  });
});
