import { describe, expect, test } from 'vitest';
import { importGraph } from '../support/importGraph.js';
import { factsOf } from '../support/importFiles.js';

const json = JSON.stringify;
const graphMl = (keys: string[], body: string, direction = 'directed') =>
  `<graphml xmlns:y="urn:y">${keys.map((key) => `<key id="${key}" attr.name="${key}"/>`).join('')}<graph edgedefault="${direction}">${body}</graph></graphml>`;
const data = (values: object) =>
  Object.entries(values)
    .map(([key, value]) => `<data key="${key}">${value}</data>`)
    .join('');

describe('parallel edges stay apart, each with its properties', () => {
  const edges = [{ relation: 'paid', sum: 5 }, { relation: 'paid', sum: 7 }, { relation: 'paid' }];
  const nodes = [{ id: 'Ann' }, { id: 'Bo' }];
  const ends = { source: 'Ann', target: 'Bo' };
  const inGml = ({ relation, sum }: (typeof edges)[0]) => `relation "${relation}" ${sum ? `sum ${sum}` : ''}`;
  test.each(
    Object.entries({
      'g.graphml': graphMl(
        ['relation', 'sum'],
        edges.map((edge) => `<edge source="Ann" target="Bo">${data(edge)}</edge>`).join(''),
      ),
      'g.gexf': `<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" title="sum" type="double"/></attributes>${edges.map(({ sum }) => `<edge source="Ann" target="Bo" label="paid"><attvalue for="0" value="${sum ?? 'NaN'}"/></edge>`).join('')}</graph></gexf>`,
      'g.gml': `graph [ directed 1 node [ id 0 label "Ann" ] node [ id 1 label "Bo" ] ${edges.map((edge, key) => `edge [ source 0 target 1 key ${key} ${inGml(edge)} ]`).join(' ')} ]`,
      'g.edgelist': edges.map((edge) => `Ann Bo ${json(edge).replaceAll('"', "'")}\n`).join(''),
      'multi-line.txt': `#x.py\n# GMT Mon Jan  5 10:00:00 2026\n# \nAnn 3\n${edges.map((edge) => `Bo ${json(edge).replaceAll('"', "'")}\n`).join('')}Bo 0\n`,
      'links-first.json': json({ links: edges.map((edge) => ({ ...edge, source: 0, target: 1 })), nodes }),
      'adjacency.json': json({ adjacency: [edges.map((edge, key) => ({ ...edge, id: 'Bo', key })), []], nodes }),
      'dictionaries.json': json({ Ann: { Bo: { ...edges } }, Bo: {} }),
      'tuples.json': json({ nodes: nodes.map(({ id }) => [id, {}]), edges: edges.map((edge) => ['Ann', 'Bo', edge]) }),
      'wrapped.json': json({ payload: { nodes, edges: edges.map((attributes) => ({ ...ends, attributes })) } }),
      'g.cyjs': json({
        elements: {
          nodes: nodes.map(({ id }, at) => ({
            data: { id: `${at}`, name: id, shared_name: id, SUID: at, selected: false },
          })),
          edges: edges.map(({ sum }, SUID) => ({
            data: {
              source: '0',
              target: '1',
              name: 'Ann (paid) Bo',
              interaction: 'paid',
              shared_interaction: 'paid',
              SUID,
              sum,
            },
          })),
        },
      }),
      'langchain.json': json([
        {
          nodes,
          relationships: edges.map(({ sum }) => ({
            source: nodes[0],
            target: nodes[1],
            type: 'PAID',
            properties: { sum },
          })),
          source: { page_content: 'Ann paid Bo.', metadata: {} },
        },
      ]),
      'neo4j-paths.json': json(
        edges.map(({ sum }) => {
          const [ann, bo] = nodes.map(({ id }, identity) => ({ identity, labels: [], properties: { name: id } }));
          const relationship = { identity: sum ?? 9, start: 0, end: 1, type: 'PAID', properties: { sum } };
          return { p: { start: bo, end: ann, segments: [{ start: bo, relationship, end: ann }] } };
        }),
      ),
    }),
  )('%s', async (name, text) => {
    expect(await importGraph({ [name]: text }, { strict: true })).toMatchObject({
      facts: ['Ann | paid | Bo'],
      edges: ['Ann -paid-> Bo {sum: 5}', 'Ann -paid-> Bo {sum: 7}', 'Ann -paid-> Bo {}'],
    });
  });
});

describe('an undirected edge goes both ways', () => {
  const link = { source: 'Ann', target: 'Bo', label: 'met' };
  const nodes = [{ id: 'Ann' }, { id: 'Bo' }];
  const edge = (attributes: string) => `<edge source="Ann" target="Bo" label="met" ${attributes}/>`;
  test.each(
    Object.entries({
      'default.graphml': graphMl([], edge(''), 'undirected'),
      'own.graphml': graphMl([], edge('directed="false"')),
      'default.gexf': `<gexf><graph defaultedgetype="undirected">${edge('')}</graph></gexf>`,
      'own.gexf': `<gexf><graph defaultedgetype="directed">${edge('type="mutual"')}</graph></gexf>`,
      'g.gml': 'graph [ node [ id 1 label "Ann" ] node [ id 2 label "Bo" ] edge [ source 1 target 2 label "met" ] ]',
      'networkx.json': json({ directed: false, nodes, edges: [link] }),
      'graphology.json': json({ options: { type: 'mixed' }, nodes, edges: [{ ...link, undirected: true }] }),
      'graphs.json': json({ graphs: [{ directed: false, nodes, edges: [link] }] }),
    }),
  )('%s', async (name, text) => {
    const { facts, report } = await importGraph({ [name]: text });
    expect(facts).toEqual(['Ann | met | Bo', 'Bo | met | Ann']);
    expect(report.warnings.join()).toMatch(/no direction/);
  });
});

test('a denied or ended edge is no plain fact, and a sentence is kept beside a short relation', async () => {
  const edge = (to: string, values: object) => `<edge source="Ann" target="${to}">${data(values)}</edge>`;
  const { facts, edges } = await importGraph({
    'g.graphml': graphMl(
      ['label', 'name', 'fact', 'invalid_at', 'negated', 'description', 'keywords'],
      edge('Mill', { label: 'RELATES_TO', name: 'WORKS_AT', fact: 'Ann works at Mill', invalid_at: '2023-05-01' }) +
        edge('Yard', { label: 'owns', negated: 'True' }) +
        edge('Bo', { label: 'DIRECTED', description: 'Ann sued Bo.', keywords: 'law' }),
    ),
  });
  expect(facts).toEqual(['Ann | formerly works at | Mill', 'Ann | not owns | Yard', 'Ann | related to | Bo']);
  expect(edges).toEqual([
    'Ann -formerly works at-> Mill {description: Ann works at Mill, invalid at: 2023-05-01}',
    'Ann -related to-> Bo {description: Ann sued Bo., keywords: law}',
  ]);
});

describe('a drawing says what it shows: groups hold their members, and arrowheads give the direction', () => {
  const shape = (id: string, text: string) =>
    `<node id="${id}"><data key="g"><y:NodeLabel>${text}</y:NodeLabel></data></node>`;
  const line = (source: string, target: string, text: string) =>
    `<edge source="a" target="b"><data key="e"><y:Arrows source="${source}" target="${target}"/><y:EdgeLabel>${text}</y:EdgeLabel></data></edge>`;
  const card = { width: 50, height: 20, y: 0 };
  test.each(
    Object.entries({
      'yed.graphml': graphMl(
        [],
        `<node id="t" yfiles.foldertype="folder"><data key="g"><y:NodeLabel>Group 1</y:NodeLabel><y:NodeLabel>Team</y:NodeLabel></data><graph>${shape('a', '&lt;html>&lt;b>Ann&lt;/b>&lt;br>Ash')}</graph></node>` +
          shape('b', 'Bo') +
          line('standard', 'none', 'pays') +
          line('none', 'none', 'met'),
      ),
      'yed.gml': `Creator "yFiles"\ngraph\n[ directed 1
        node [ id 0 label "Team" isGroup 1 ] node [ id 1 graphics [ x 1.5 ] LabelGraphics [ text "Ann\nAsh" ] gid 0 ] node [ id 2 label "Bo" ]
        edge [ source 1 target 2 label "pays" graphics [ sourceArrow "standard" ] ] edge [ source 1 target 2 label "met" graphics [ fill "#000000" ] ] ]`,
      'g.canvas': json({
        nodes: [
          { id: 'a1', type: 'text', text: '## **[[Ann|Ann Ash]]**', x: 10, ...card },
          { id: 'b2', type: 'text', text: 'Bo', x: 90, ...card },
          { id: 'c3', type: 'group', label: 'Team', x: 0, y: -10, width: 100, height: 100 },
        ],
        edges: [
          { fromNode: 'a1', toNode: 'b2', fromEnd: 'arrow', toEnd: 'none', label: 'pays' },
          { fromNode: 'a1', toNode: 'b2', toEnd: 'none', label: 'met' },
        ],
      }),
    }),
  )('%s', async (name, text) => {
    expect((await importGraph({ [name]: text }, { strict: true })).facts).toEqual([
      'Ann Ash | met | Bo',
      'Ann Ash | part of | Team',
      'Bo | met | Ann Ash',
      'Bo | pays | Ann Ash',
    ]);
  });
});

test("GML's entities, lists and nested values; a lost bracket costs one node", async () => {
  const { facts, problems } = await importGraph({
    'g.txt': `# a note\ngraph [\n node [ id 0 label "Zo&euml; &#34;Z&#34;" skills "_networkx_list_start" skills "tea" home [ city "Oslo" ] rank NAN ]\n node [ id 1 label "Lost"\n node [ id 2 label "Bo" age 3 ]\n]`,
  });
  expect(facts).toEqual(['Bo | age | "3"', 'Zoë "Z" | home city | "Oslo"', 'Zoë "Z" | skills | "tea"']);
  expect(problems).toEqual(['4: the node has no closing bracket.']);
});

test('SIF has several targets a line, lone nodes, and types that are symmetric', async () => {
  const spaced = await importGraph({ 'n.sif': 'LONE\nA pd B  C\nA pp D\nB pd\n' });
  expect(spaced.facts).toEqual(['A | pd | B', 'A | pd | C', 'A | pp | D', 'D | pp | A']);
  expect(spaced.named('LONE')).toBeDefined();
  expect(spaced.problems).toEqual([expect.stringMatching(/^4: expected a node, a type/)]);
  const tabbed = await importGraph({ 'n.sif': 'lone node\ngene A\tturns on\tgene B\tgene C\n' });
  expect(tabbed.facts).toEqual(['gene A | turns on | gene B', 'gene A | turns on | gene C']);
});

test("NetworkX's trees, neighbour lists and weights", async () => {
  const tree = { name: 'Board', children: [{ name: 'Sales', children: [{ name: 'Desk' }] }, { name: 'Desk' }] };
  const nested = await importGraph({ 't.json': json(tree) });
  expect(nested.facts).toEqual(['Board | child | Desk', 'Board | child | Sales', 'Sales | child | Desk']);
  expect(nested.report.entities).toBe(4);
  const related = ['Ann | related to | Bo', 'Ann | related to | Cy', 'Bo | related to | Cy'];
  expect((await importGraph({ 'g.json': json({ Ann: ['Bo', 'Cy'], Bo: ['Cy'], Cy: [] }) })).facts).toEqual(related);
  expect((await importGraph({ 'g.adjlist': 'Ann Bo Cy\nBo Cy\nCy\n' })).facts).toEqual(related);
  const weighted = await importGraph({ 'g.txt': 'Ann Bo 3\nAnn Cy 1\nBo Cy 2\n' });
  expect(weighted).toMatchObject({
    facts: related,
    edges: expect.arrayContaining(['Ann -related to-> Bo {weight: 3}']),
  });
});

test('documents that each number their own entities stay apart', async () => {
  const document = (person: string, city: string) =>
    `${json({ entities: [person, city].map((name, id) => ({ id, name })), relations: [{ source: 0, target: 1, type: 'lives in' }] })}\n`;
  const { facts } = await importGraph({ 'g.jsonl': document('Ann', 'Oslo') + document('Bo', 'Lima') });
  expect(facts).toEqual(['Ann | lives in | Oslo', 'Bo | lives in | Lima']);
});

describe('JSON records are a table', () => {
  const rows = [
    { name: 'Ann', age: 30 },
    { name: 'Bo', age: 41 },
  ];
  test.each<[string, unknown]>([
    ['a list', rows],
    ['a list in a reply', { status: 'ok', data: { items: rows } }],
    ['a map by id', { u1: rows[0], u2: rows[1] }],
    ['a frame by columns', { name: { 0: 'Ann', 1: 'Bo' }, age: { 0: 30, 1: 41 } }],
    ['a frame with its schema', { schema: { fields: [{ name: 'age', type: 'integer' }] }, data: rows }],
    ['rows under a header', [['name', 'age'], ...rows.map(Object.values)]],
    ['GeoJSON', { features: rows.map((properties) => ({ type: 'Feature', geometry: null, properties })) }],
  ])('%s', async (_, value) => {
    const { facts } = await importGraph({ 'staff.json': json(value) });
    expect(facts.filter((fact) => !/\| (name|id) \|/.test(fact))).toEqual([
      'Ann | age | "30"',
      'Ann | type | staff',
      'Bo | age | "41"',
      'Bo | type | staff',
    ]);
  });

  test('each list is its own, with links between them, and a key that comes late is kept', async () => {
    const many = Array.from({ length: 400 }, (_, id) => ({ id, name: `Clerk ${id}`, note: 'x'.repeat(400) }));
    const { facts, report } = await importGraph({
      'firm.json': json({
        title: 'Firm',
        employees: [...many, { id: 400, name: 'Ann', department_id: 1 }],
        departments: [{ id: 1, name: 'Sales' }],
      }),
    });
    expect(facts).toContainEqual(expect.stringMatching(/^Ann \| department( id)? \| Sales$/));
    expect(report.warnings.join()).toMatch(/belong to no record.*"title"/);
  });
});

test('a node with no id does not pass its edges to the next', async () => {
  const nodes = [{ id: null }, { id: 'Ann' }, { id: 'Bo' }];
  const adjacency = [[{ id: 'Bo', relation: 'owes' }], [{ id: 'Bo', relation: 'knows' }], []];
  const facts = await factsOf({ 'g.json': JSON.stringify({ directed: true, nodes, adjacency }) });
  expect(facts.filter((fact) => !fact.startsWith('SKIPPED'))).toEqual(['Ann | knows | Bo']);
});
