import { expect, test } from 'vitest';
import { importGraph } from '../support/importGraph.js';

const obo = String.raw`format-version: 1.4
ontology: x

[Term]
id: X:1
name: hand ! the usual one
namespace: anatomy
alt_id: X:9
def: "The \"end\" of an arm! {really=yes}" [PMID:1 "a paper"]
synonym: "manus" EXACT [] {source="X:0"}
synonym: "extremity" BROAD []
is_a: X:3 {source="X:0"} ! limb part
intersection_of: X:3
intersection_of: part_of X:2 ! arm
property_value: digits "5" xsd:integer

[Term]
id: X:2
name: arm

[Term]
id: X:3
name: limb part

[Term]
id: X:4
name: hand
is_obsolete: true
replaced_by: X:1

[Typedef]
id: part_of
name: part of
xref: BFO:0000050
`;

const iri = (id: string) => `http://purl.obolibrary.org/obo/${id}`;
const inOwl = 'http://www.geneontology.org/formats/oboInOwl#';
const term = (id: string, lbl: string, meta?: object) => ({ id: iri(id), lbl, type: 'CLASS', meta });
const graph = {
  id: iri('x.owl'),
  meta: { basicPropertyValues: [{ pred: `${inOwl}hasOBOFormatVersion`, val: '1.4' }] },
  nodes: [
    term('X_1', 'hand', {
      definition: { val: 'The "end" of an arm! {really=yes}', xrefs: ['PMID:1'] },
      synonyms: [
        { pred: 'hasExactSynonym', val: 'manus' },
        { pred: 'hasBroadSynonym', val: 'extremity' },
      ],
      basicPropertyValues: [
        { pred: `${inOwl}hasOBONamespace`, val: 'anatomy' },
        { pred: `${inOwl}hasAlternativeId`, val: 'X:9' },
        { pred: iri('x#digits'), val: '5' },
      ],
    }),
    term('X_2', 'arm'),
    term('X_3', 'limb part'),
    term('X_4', 'hand', { deprecated: true, basicPropertyValues: [{ pred: iri('IAO_0100001'), val: 'X:1' }] }),
    { id: iri('BFO_0000050'), lbl: 'part of', type: 'PROPERTY' },
  ],
  edges: [
    { sub: iri('X_1'), pred: 'is_a', obj: iri('X_3') },
    { sub: iri('BFO_0000050'), pred: 'inverseOf', obj: iri('BFO_0000051') },
  ],
  logicalDefinitionAxioms: [
    { definedClassId: iri('X_1'), restrictions: [{ propertyId: iri('BFO_0000050'), fillerId: iri('X_2') }] },
  ],
};

test.each([
  ['x.obo', obo],
  ['x.json', JSON.stringify({ graphs: [graph] }, null, 1)],
])('%s gives names, synonyms and links, and an obsolete term yields its name', async (name, text) => {
  const { facts, named, problems } = await importGraph({ [name]: text });
  expect(facts.filter((fact) => fact.startsWith('hand |'))).toEqual([
    'hand | broader term | "extremity"',
    'hand | definition | "The "end" of an arm! {really=yes}"',
    'hand | digits | "5"',
    'hand | namespace | "anatomy"',
    'hand | part of | arm',
    'hand | subclass of | limb part',
    'hand | type | Term',
  ]);
  expect(named('hand')).toMatchObject({ id: 'X:1', aliases: expect.arrayContaining(['manus', 'X:1', 'X:9']) });
  expect(facts).toContainEqual(expect.stringMatching(/^hand .+ \| term replaced by \| hand$/));
  expect(problems).toEqual([]);
});

test('a cardinality of zero is a denial, a comment names a foreign term, and a bad line costs only itself', async () => {
  const { facts, problems, report } = await importGraph({
    'x.obo': `import: http://x.test/y.obo\n\n[Term]\nid: X:1\nname: snake\nrelationship: has_part Y:2 {cardinality="0"} ! leg\noops\nrelationship: eats\n\n[Instance]\nid: X:2\nname: Kaa\ninstance_of: X:1\n`,
  });
  expect(facts).toEqual([
    'Kaa | type | snake',
    expect.stringMatching(/^snake \| .*not.* \| leg$/),
    'snake | type | Term',
  ]);
  expect(problems).toEqual([
    expect.stringMatching(/^7: expected a tag/),
    expect.stringMatching(/^8: expected a relation/),
  ]);
  expect(report.warnings.join()).toMatch(/y\.obo, which was not fetched/);
});
