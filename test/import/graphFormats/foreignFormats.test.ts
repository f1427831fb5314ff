import { expect, test } from 'vitest';
import { factsOf, importFiles } from '../support/importFiles.js';

test.each<[string, string | Buffer]>([
  ['an SQL script', "-- a dump\nINSERT INTO p VALUES (1, 'Ann', 3);\nINSERT INTO p VALUES (2, 'Bo', 3);\n"],
  ['Graphviz DOT', 'digraph G {\n a -> b [label="x", color=red, w=1];\n}\n'],
  ['a Mermaid diagram', 'graph TD\n A -->|knows| B\n B -->|knows| C\n'],
  ['a Pajek network', '*Vertices 2\n1 "Ann" 0\n2 "Bo" 0\n*Arcs\n1 2 1\n'],
  ['a GDF', 'nodedef>name VARCHAR,label VARCHAR,x DOUBLE\na,Ann,1\n'],
  ['Trivial Graph Format', '1 Ann Ash\n2 Bo Birch\n#\n1 2 knows\n'],
  ['a Matrix Market', '%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 1\n'],
  ['YAML', 'people:\n  - name: Ann\n    likes: tea, cake, jam\n  - name: Bo\n'],
  ['a TOML or INI', '[owner]\nname = "Ann"\nlikes = [1, 2, 3]\n'],
  ['Prolog', 'gave(ann, book, bo).\ngave(bo, pen, cy).\n'],
  ['a Gremlin script', "g.addV('person').property('name', 'Ann').property('age', 3)\n"],
  ['GraphSON', '{"id":1,"label":"person","outE":{"knows":[{"id":7,"inV":2}]}}\n'],
  ['a SPARQL query', 'PREFIX x: <http://x.test/>\nSELECT ?a WHERE { ?a x:b ?c . }\n'],
  ['OWL in functional', 'Prefix(:=<http://x.test/>)\nOntology(\nSubClassOf(:A :B)\n)\n'],
  ['OWL in Manchester', 'Prefix: : <http://x.test/>\nClass: A\n SubClassOf: B\n'],
  [
    'OWL/XML',
    '<Ontology xmlns="http://www.w3.org/2002/07/owl#"><Declaration><Class IRI="#A"/></Declaration></Ontology>',
  ],
  ['XGMML', '<graph label="g">\n<node id="1" label="a, b, c"/>\n</graph>\n'],
  ['XML with the root <staff>', '<staff>\n<p>Ann, knows, Bo</p>\n</staff>\n'],
  ['a GEDCOM', '0 HEAD\n1 CHAR UTF-8\n0 @I1@ INDI\n'],
  ['a BibTeX', '@book{tide,\n title = {Tide Tables},\n}\n'],
  [
    "Python's",
    "[{'head': 'Ann', 'relation': 'knows', 'tail': 'Bo'},\n {'head': 'Bo', 'relation': 'knows', 'tail': 'Cy'}]\n",
  ],
  ['a list of tuples', '(Ann, knows, Bo)\n(Bo, lives in, Oslo)\n'],
  ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n'],
  [
    'running text',
    'Ann went to the market, bought some tea, and came home.\nBo stayed in the house, read a book, and fell asleep.\n',
  ],
  ['a PDF', '%PDF-1.4\n1 0 obj\n2 0 obj\n'],
  [
    'a 7z archive',
    Buffer.concat([Buffer.from('377abcaf271c0004', 'hex'), Buffer.from([...Array(60).keys()].map((at) => at % 7))]),
  ],
])('%s is refused by name, whatever the file is called', async (name, content) => {
  await expect(importFiles({ 'data.txt': content })).rejects.toMatchObject({
    code: 'bad-file',
    message: expect.stringContaining(`data.txt: this is ${name}`),
  });
});

test.each([
  ['g.txt', 'graph\tis a\tword\ncreate\tis a\tverb\n'],
  ['g.txt', 'Alien: Covenant|directed by|Ridley Scott\nDune: Part Two|directed by|Denis Villeneuve\n'],
  ['g.txt', 'ex:a ex:knows ex:b\nex:b ex:knows ex:c\n'],
  ['g.txt', 'Match (film),directed by,Ann\nMerge (album),made by,Bo\n'],
  ['g.txt', 'E = mc2,found by,Ann\nF = ma,found by,Bo\n'],
  ['g.txt', 'Ann\tsaid\tIt is a long way to the sea, and we are late.\nBo\tsaid\tWe can be there by noon if we run.\n'],
  ['g.md', '| head | relation | tail |\n|---|---|---|\n| Ann | knows | Bo |\n| Bo | knows | Cy |\n'],
  ['g.sif', 'source\tmetaedge\ttarget\nAnn\tknows\tBo\nBo\tknows\tCy\n'],
])('a table that only resembles one is read: %s %j', async (name, text) => {
  expect(await factsOf({ [name]: text })).toEqual([expect.stringContaining(' | '), expect.stringContaining(' | ')]);
});

test('choosing the format overrules the refusal', async () => {
  expect(await factsOf({ 'g.sql': 'Ann,knows,Bo\n' }, { options: { format: 'csv' } })).toEqual(['Ann | knows | Bo']);
});
