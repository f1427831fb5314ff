import { gzipSync } from 'node:zlib';
import { parquetOf, tarOf, workbookOf, zipOf } from './binaryFiles.js';
import type { Files } from './importFiles.js';

/** What every example below says, each in its own format or in one tool's habits. */
export const exampleFacts = ['Ada Lovelace | knows | Émile Zola', 'Émile Zola | lives in | Paris'];

const [ada, emile, paris] = ['Ada Lovelace', 'Émile Zola', 'Paris'];
const rows = [
  [ada, 'knows', emile],
  [emile, 'lives_in', paris],
];
const table = (delimiter: string, header?: string[], order = [0, 1, 2]) =>
  [...(header ? [header] : []), ...rows.map((row) => order.map((at) => row[at]))]
    .map((row) => `${row.join(delimiter)}\n`)
    .join('');
const records = (keys: string[]) => rows.map((row) => Object.fromEntries(keys.map((key, at) => [key, row[at]])));
const json = (value: unknown) => JSON.stringify(value, null, 2);
const jsonLines = (values: unknown[]) => values.map((value) => `${JSON.stringify(value)}\n`).join('');
const names = [ada, emile, paris];
const edges = [
  [0, 'knows', 1],
  [1, 'lives_in', 2],
] as const;

const label = '<http://www.w3.org/2000/01/rdf-schema#label>';
const nTriples = `<http://x.test/1> <http://x.test/knows> <http://x.test/2> .
<http://x.test/2> <http://x.test/livesIn> <http://x.test/Paris> . # a comment
<http://x.test/1> ${label} "Ada Lovelace"@en .
<http://x.test/2> ${label} "\\u00C9mile Zola" .
`;
const prefixes = '@prefix : <http://x.test/> .\nPREFIX skos: <http://www.w3.org/2004/02/skos/core#>\n';
const turtleBody =
  ':a skos:prefLabel "Ada Lovelace" ;\n  :knows [ skos:prefLabel """Émile Zola""" ; :livesIn :Paris ] .\n';
const graphMl = (keys: string, body: string) =>
  `<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n${keys}\n<graph>\n${body}\n</graph>\n</graphml>\n`;

export const examples: Record<string, Files> = {
  TSV: { 'g.tsv': table('\t') },
  'CSV with a header': { 'g.csv': table(',', ['subject', 'predicate', 'object']) },
  'CSV with the relation last': { 'g.csv': table(',', ['Source', 'Target', 'Relationship Type'], [0, 2, 1]) },
  'CSV with the tail first': { 'g.csv': table(',', ['o', 'p', 's'], [2, 1, 0]) },
  'CSV with only the relation named': { 'g.csv': table(',', ['Wer', 'Beziehung', 'Was']) },
  'CSV from pandas': { 'g.csv': `,head,relation,tail\n${rows.map((row, at) => `${at},${row.join()}\n`).join('')}` },
  'CSV with ids beside names': {
    'g.csv': `head_id,head_name,relation,tail_id,tail_name\n1,${ada},knows,2,${emile}\n2,${emile},lives_in,3,Paris\n`,
  },
  'headerless with the relation first': { 'g.txt': table('\t', undefined, [1, 0, 2]) },
  'headerless with the relation last': { 'g.txt': table('\t', undefined, [0, 2, 1]) },
  'pipe-separated': { 'kb.txt': table('|') },
  'a Markdown table': {
    'g.txt': `| head | relation | tail |\n|---|---|---|\n${rows.map((row) => `| ${row.join(' | ')} |\n`).join('')}`,
  },
  'space-separated ids': { 'g.txt': 'Ada_Lovelace  knows Émile_Zola\nÉmile_Zola lives_in Paris\n' },
  'SPARQL TSV results': { 'g.tsv': `?s\t?p\t?o\n${nTriples.replace(/ \.( #.*)?$/gm, '').replaceAll('> ', '>\t')}` },
  'YAGO TSV': { 'g.tsv': '<Ada_Lovelace>\t<knows>\t<Émile_Zola>\n<Émile_Zola>\t<livesIn>\t<Paris>\n' },
  'id triples that name their own ids': {
    'g.tsv': `e1\tknows\te2\ne2\tlives_in\te3\n${names.map((name, at) => `e${at + 1}\tname\t${name}\n`).join('')}`,
  },
  'id triples with label files': {
    'entity2text.txt': names.map((name, at) => `/m/0${at}x\t${name}\n`).join(''),
    'relation2text.txt': 'r1\tknows\nr2\tlives in\n',
    'train.txt': '/m/00x\tr1\t/m/01x\n/m/01x\tr2\t/m/02x\n',
  },
  'id triples with JSON labels': {
    'entities.json': json(Object.fromEntries(names.map((name, at) => [`Q${at}`, { label: name, description: 'd' }]))),
    'relations.json': json({ P9001: 'knows', P9002: 'lives in' }),
    'train.txt': 'Q0\tP9001\tQ1\nQ1\tP9002\tQ2\n',
  },
  'id triples with label tables': {
    'entities.csv': `id,label\n${names.map((name, at) => `${at},${name}\n`).join('')}`,
    'relations.csv': 'id,label\n0,knows\n1,lives in\n',
    'triples.csv': 'head,relation,tail\n0,0,1\n1,1,2\n',
  },
  'id triples with names and definitions': {
    'definitions.txt': names
      .map((name, at) => `00${at}\t${name}\tsomeone or something that the triples speak of\n`)
      .join(''),
    'train.txt': '000\t_knows\t001\n001\t_lives_in\t002\n',
  },
  'KGTK saved by a spreadsheet': {
    'g.tsv': `"Node1"\t"Label"\t"Node2"\n${rows.map((row) => `"${row.join('"\t"')}"\n`).join('')}`,
  },
  'id triples with JSON maps from names to numbers': {
    'entity2id.json': json(Object.fromEntries(names.map((name, at) => [name, at]))),
    'relation2id.json': json({ knows: 0, lives_in: 1 }),
    'train.txt': '0\t0\t1\n1\t1\t2\n',
  },
  'id triples with lists of aliases': {
    'big_entity.txt': `E1\t${ada}\tAda King\nE2\t${emile}\nE3\tParis\tLutetia\tCity of Light\n`,
    'big_relation.txt': 'R1\tknows\thas met\nR2\tlives in\tresides in\n',
    'big_train.txt': 'E1\tR1\tE2\nE2\tR2\tE3\n',
  },
  "Neptune's openCypher CSV": {
    'n.csv': `:ID,name:String\n${names.map((name, at) => `p${at},${name}\n`).join('')}`,
    'r.csv': ':ID,:START_ID,:END_ID,:TYPE\ne1,p0,p1,knows\ne2,p1,p2,lives_in\n',
  },
  OpenKE: {
    'entity2id.txt': '3\nAda_Lovelace\t0\nÉmile_Zola\t1\nParis\t2\n',
    'relation2id.txt': '2\nknows\t0\n/people/person/lives_in\t1\n',
    'train2id.txt': '2\n0 1 0\n1 2 1\n',
  },
  'node and edge tables': {
    'edges.tsv': 'source\tmetaedge\ttarget\nP::1\tknows\tP::2\nP::2\tlives_in\tC::1\n',
    'nodes.tsv': `id\tname\nP::1\t${ada}\nP::2\t${emile}\nC::1\tParis\n`,
  },
  'edges that give names in place of ids': {
    'edges.csv': table(',', ['from', 'type', 'to']),
    'nodes.csv': `id,name\n${names.map((name, at) => `${at},${name}\n`).join('')}`,
  },
  'Gephi tables': {
    'edges.csv': 'Source,Target,Type,Id,Label\n0,1,Directed,0,knows\n1,2,Directed,1,lives in\n',
    'nodes.csv': `Id,Label\n${names.map((name, at) => `${at},${name}\n`).join('')}`,
  },
  'neo4j-admin with header files': {
    'knows_header.csv': ':START_ID,:END_ID,:TYPE\n',
    'knows_part1.csv': 'a,b,KNOWS\nb,c,LIVES_IN\n',
    'nodes_header.csv': ':ID,name,:IGNORE\n',
    'nodes_part1.csv': `a,"${ada}",x\nb,"${emile}",x\n`,
    'nodes_part2.csv': 'c,Paris,x\n',
  },
  'Neptune CSV': {
    'e.csv': '~id,~from,~to,~label\ne1,v0,v1,knows\ne2,v1,v2,livesIn\n',
    'v.csv': `~id, name:String\n${names.map((name, at) => `v${at}, ${name}\n`).join('')}`,
  },
  'APOC CSV': {
    'all.csv': `"_id","_labels","name","_start","_end","_type"\n${names.map((name, at) => `"${at}","","${name}",,,\n`).join('')},,,"0","1","KNOWS"\n,,,"1","2","LIVES_IN"\n`,
  },
  KGTK: {
    'g.tsv': `node1\tlabel\tnode2\nQ1\tP9001\tQ2\nQ2\tP551\tQ3\nP9001\tlabel\t'knows'@en\nP551\tlabel\t'lives in'@en\n${names.map((name, at) => `Q${at + 1}\tlabel\t'x'@de|'${name}'@en\n`).join('')}`,
  },
  ConceptNet: {
    'a.csv':
      '/a/[1]\t/r/Knows\t/c/en/Ada_Lovelace/n\t/c/en/Émile_Zola\t{"a": 1, "b": "c"}\n/a/[2]\t/r/LivesIn\t/c/en/Émile_Zola/n/wn\t/c/en/Paris\t{"a": 1, "b": "c"}\n',
  },
  'a JSON list of objects': { 'g.json': json(records(['head', 'relation', 'tail'])) },
  'a JSON list of lists': { 'g.json': json(rows) },
  'JSON triples under a key': {
    'g.json': JSON.stringify({ version: 2, tags: ['a', 'b'], triples: records(['s', 'p', 'o']) }),
  },
  'JSON Lines': { 'g.txt': jsonLines(records(['subject', 'predicate', 'object'])) },
  'JSON Lines from a chat window': {
    'g.jsonl': `\`\`\`json\n// facts\n${jsonLines(records(['h', 'r', 't']))}\`\`\`\n`,
  },
  'JSON from pandas, by columns': {
    'g.json': JSON.stringify({
      head: { 0: ada, 1: emile },
      tail: { 0: emile, 1: paris },
      relation: { 0: 'knows', 1: 'lives_in' },
    }),
  },
  'JSON from pandas, split': {
    'g.json': JSON.stringify({ columns: ['head', 'relation', 'tail'], index: [0, 1], data: rows }),
  },
  'JSON Lines of lists': { 'g.jsonl': jsonLines(rows) },
  'JSON Lines of documents': {
    'g.jsonl': jsonLines(rows.map((row, id) => ({ id, text: 'A sentence.', triples: [row] }))),
  },
  'JSON objects one after another': { 'g.json': records(['from', 'type', 'to']).map(json).join('\n') },
  'NetworkX node-link JSON': {
    'g.json': JSON.stringify({
      directed: true,
      graph: { name: 'g' },
      nodes: names.map((id) => ({ id })),
      links: records(['source', 'relation', 'target']),
    }),
  },
  'D3 JSON': {
    'g.json': json({
      nodes: names.map((name) => ({ name })),
      links: edges.map(([source, type, target]) => ({ source, target, type })),
    }),
  },
  'Cytoscape JSON': {
    'g.json': json({
      elements: {
        nodes: names.map((name, at) => ({ data: { id: `n${at}`, name }, position: { x: 1, y: 2 } })),
        edges: edges.map(([from, interaction, to]) => ({
          data: { source: `n${from}`, target: `n${to}`, interaction },
        })),
      },
    }),
  },
  'graphology JSON': {
    'g.json': json({
      options: { type: 'mixed' },
      nodes: names.map((label, at) => ({ key: `${at}`, attributes: { label } })),
      edges: edges.map(([source, label, target]) => ({
        key: label,
        source: `${source}`,
        target: `${target}`,
        attributes: { label },
      })),
    }),
  },
  'JSON Graph Format': {
    'g.json': json({
      graph: {
        nodes: Object.fromEntries(names.map((label, at) => [`n${at}`, { label }])),
        edges: edges.map(([from, relation, to]) => ({ source: `n${from}`, relation, target: `n${to}` })),
      },
    }),
  },
  'APOC JSON': {
    'g.json': jsonLines([
      ...names.map((name, id) => ({ type: 'node', id: `${id}`, properties: { name } })),
      ...edges.map(([from, label, to]) => ({
        type: 'relationship',
        id: '7',
        label,
        start: { id: `${from}` },
        end: { id: `${to}` },
      })),
    ]),
  },
  'Neo4j Browser JSON': {
    'g.json': json(
      edges.map(([start, type, end]) => ({
        n: { identity: start, labels: [], properties: { name: names[start] } },
        r: { identity: 9, start, end, type, properties: {} },
        m: { identity: end, labels: [], properties: { name: names[end] } },
      })),
    ),
  },
  'SPARQL JSON results': {
    'g.srj': json({
      head: { vars: ['s', 'p', 'o'] },
      results: {
        bindings: rows.map((row) =>
          Object.fromEntries(
            ['s', 'p', 'o'].map((key, at) => [key, { type: 'uri', value: `http://x.test/${encodeURI(row[at]!)}` }]),
          ),
        ),
      },
    }),
  },
  'Wikidata JSON': {
    'g.json': `[\n${[
      ...[...names, 'knows', 'lives in'].map((value, at) => ({
        id: ['Q0', 'Q1', 'Q2', 'P9000', 'P9001'][at],
        labels: { en: { language: 'en', value } },
        claims: at > 1 ? [] : { [`P900${at}`]: [{ mainsnak: { datavalue: { value: { 'numeric-id': at + 1 } } } }] },
      })),
    ]
      .map((entity) => JSON.stringify(entity))
      .join(',\n')}\n]\n`,
  },
  'N-Triples': { 'g.nt': nTriples },
  'N-Triples under another name': { 'g.txt': nTriples },
  'N-Quads': { 'g.nq': nTriples.replace(/ \.$/gm, ' <http://x.test/graph> .') },
  Turtle: { 'g.ttl': prefixes + turtleBody },
  'Turtle under the wrong name': { 'g.nt': prefixes + turtleBody },
  TriG: { 'g.txt': `${prefixes}:graph {\n${turtleBody}}\n` },
  'OWL with DTD entities': {
    'g.owl': `<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [ <!ENTITY site "http://x.test"> <!ENTITY x '&site;/'> ]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:foaf="http://xmlns.com/foaf/0.1/" xmlns="&x;">
  <rdf:Description rdf:about="&x;1" foaf:name="Ada Lovelace"><knows rdf:resource="#z"/></rdf:Description>
  <rdf:Description rdf:ID="z"><foaf:name>Émile <![CDATA[Zola]]></foaf:name><livesIn rdf:resource="&x;Paris"/></rdf:Description>
</rdf:RDF>`,
  },
  'JSON-LD with the context last': {
    'g.json': json({
      '@graph': [
        { knows: '_:z', name: ada, '@id': 'x:1' },
        { name: emile, '@id': '_:z', 'x:livesIn': { '@id': 'x:Paris' } },
      ],
      '@context': { x: 'http://x.test/', name: 'http://schema.org/name', knows: { '@id': 'x:knows', '@type': '@id' } },
    }),
  },
  'JSON-LD under the schema.org context': {
    'g.jsonld': json({ '@context': 'https://schema.org', name: ada, knows: { name: emile, livesIn: { name: paris } } }),
  },
  'JSON-LD from a chat window': {
    'g.json': `\`\`\`json\n${json({ '@context': 'https://schema.org', name: ada, knows: { name: emile, livesIn: { name: paris } } })}\n\`\`\`\n`,
  },
  'expanded JSON-LD': {
    'g.jsonld': json(
      rows.map(([head, relation, tail]) => ({
        '@id': `http://x.test/${encodeURI(head!)}`,
        [`http://x.test/${relation}`]: [{ '@id': `http://x.test/${encodeURI(tail!)}` }],
      })),
    ),
  },
  'TinkerPop GraphML': {
    'g.xml': graphMl(
      '<key id="name" for="node" attr.name="name"/><key id="labelE" for="edge" attr.name="labelE"/>',
      names.map((name, id) => `<node id="${id}"><data key="name">${name}</data></node>\n`).join('') +
        edges
          .map(([from, type, to]) => `<edge source="${from}" target="${to}"><data key="labelE">${type}</data></edge>\n`)
          .join(''),
    ),
  },
  'NetworkX GraphML with undeclared nodes and a default': {
    'g.graphml': graphMl(
      '<key id="d0" for="edge" attr.name="relation"><default>knows</default></key>',
      `<edge source="${ada}" target="${emile}"/>\n<edge source="${emile}" target="Paris"><data key="d0">lives in</data></edge>`,
    ),
  },
  "GraphML with a language model's quotation marks": {
    'g.graphml': graphMl(
      '<key id="d0" for="edge" attr.name="relation"/>',
      rows
        .map(
          ([from, text, to]) =>
            `<edge source='"${from}"' target='"${to}"'><data key="d0">"${text}"&lt;SEP&gt;"${text}"</data></edge>\n`,
        )
        .join(''),
    ),
  },
  'yEd GraphML': {
    'g.graphml': graphMl(
      '<key id="d6" for="node" yfiles.type="nodegraphics"/>',
      names
        .map(
          (name, id) =>
            `<node id="n${id}"><data key="d6"><y:ShapeNode><y:NodeLabel>${name}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>\n`,
        )
        .join('') +
        edges
          .map(
            ([from, type, to]) =>
              `<edge source="n${from}" target="n${to}"><data key="d9"><y:EdgeLabel>${type}</y:EdgeLabel></data></edge>\n`,
          )
          .join(''),
    ),
  },
  GEXF: {
    'g.gexf': `<gexf version="1.3"><graph><attributes class="edge"><attribute id="0" title="type"/></attributes>
<nodes>${names.map((name, id) => `<node id="${id}" label="${name}"/>\n`).join('')}</nodes>
<edges><edge source="0" target="1" label="knows"/>
<edge source="1" target="2"><attvalues><attvalue for="0" value="lives in"/></attvalues></edge></edges></graph></gexf>`,
  },
  Parquet: {
    'g.parquet': parquetOf({ object: [emile, paris], subject: [ada, emile], predicate: ['knows', 'lives_in'] }, 1),
  },
  'Parquet in a zip': {
    'g.zip': zipOf({ 'g.parquet': parquetOf({ h: [ada, emile], r: ['knows', 'lives_in'], t: [emile, paris] }) }),
  },
  xlsx: {
    'g.xlsx': workbookOf({
      Facts: [['My graph'], [], [null, 'head', 'relation', 'tail'], ...rows.map((row) => [null, ...row])],
    }),
  },
  'xlsx with sheets of edges, notes and nodes': {
    'g.xlsx': workbookOf({
      Edges: [['from', 'label', 'to'], ...edges.map((edge) => [...edge])],
      Notes: [['Made in May.']],
      Nodes: [['id', 'name'], ...names.map((name, id) => [id, name])],
    }),
  },
  'Cypher in one statement': {
    'g.cypher': `CREATE (a {name: '${ada}'}), (e {name: "${emile}"})\nCREATE (a)-[:KNOWS]->(e), ({name: 'Paris'})<-[:LIVES_IN]-(e);\n`,
  },
  'Cypher with UNWIND, MERGE and MATCH': {
    'g.txt': `:begin\n:param names => ${JSON.stringify(names)}\nUNWIND $names AS name MERGE (n {name: name}) ON CREATE SET n.gone = null;
${rows.map(([from, type, to]) => `MATCH (a {name: '${from}'}), (b) WHERE b.name = '${to}' MERGE (a)-[:${type}]->(b);\n`).join('')}:commit\n`,
  },
  OBO: {
    'g.obo': `format-version: 1.2\n${names.map((name, at) => `\n[Instance]\nid: X:${at}\nname: ${name}\nsynonym: "s${at}" EXACT []\n${edges[at] ? `relationship: ${edges[at][1]} X:${at + 1} {source="x"} ! a note\n` : ''}`).join('')}`,
  },
  'OBO Graphs JSON': {
    'g.json': json({
      graphs: [
        {
          nodes: names.map((lbl, at) => ({
            id: `X:${at}`,
            lbl,
            type: 'INDIVIDUAL',
            meta: { synonyms: [{ val: `s${at}` }] },
          })),
          edges: edges.map(([from, pred, to]) => ({ sub: `X:${from}`, pred, obj: `X:${to}` })),
        },
      ],
    }),
  },
  GML: {
    'g.gml': `graph [\n directed 1\n${names.map((name, id) => ` node [ id ${id} label "${name.replace('É', '&#201;')}" ]\n`).join('')}${edges.map(([from, type, to]) => ` edge [ source ${from} target ${to} label "${type}" ]\n`).join('')}]\n`,
  },
  SIF: { 'g.sif': `Paris\n${table('\t')}` },
  'a NetworkX edge list': {
    'g.txt': rows.map(([from, type, to]) => `${from}\t${to}\t{'relation': '${type}'}\n`).join(''),
  },
  'NetworkX adjacency JSON': {
    'g.json': json({
      nodes: names.map((id) => ({ id })),
      adjacency: [...rows.map(([, relation, id]) => [{ id, relation }]), []],
    }),
  },
  'NetworkX dictionaries': {
    'g.json': json(Object.fromEntries(rows.map(([from, relation, to]) => [from, { [to!]: { relation } }]))),
  },
  'an Obsidian canvas': {
    'g.canvas': json({
      nodes: names.map((text, at) => ({ id: `c${at}`, type: 'text', text, x: 0, y: 0, width: 9, height: 9 })),
      edges: edges.map(([from, label, to]) => ({ fromNode: `c${from}`, toNode: `c${to}`, label })),
    }),
  },
  'xz in two streams': {
    'g.tsv.xz': Buffer.from(
      '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAeQWRhIExvdmVsYWNlCWtub3dzCcOJbWlsZSBab2xhCgAAKM3ZT9FCttMAATcf6hiJPR+2830BAAAAAARZWv03elhaAAAE5ta0RgIAIQEWAAAAdC/lowEAGsOJbWlsZSBab2xhCWxpdmVzX2luCVBhcmlzCgAAanCG0PueXooAATMb9xmIXh+2830BAAAAAARZWg==',
      'base64',
    ),
  },
  'Zstandard in two frames': {
    'g.tsv.zst': Buffer.from(
      'KLUv/SQf+QAAQWRhIExvdmVsYWNlCWtub3dzCcOJbWlsZSBab2xhCkhkMwEotS/9JBvZAADDiW1pbGUgWm9sYQlsaXZlc19pbglQYXJpcwrDZyUE',
      'base64',
    ),
  },
  tar: { 'g.tar': tarOf({ 'a.csv': rows[0]!.join(), 'd/b.csv': rows[1]!.join() }) },
  // These two were written by GNU tar. Each holds a README, a file with a long path, and an xz file.
  'a pax tar in xz': {
    'g.tar.xz': Buffer.from(
      '/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4Cf/AWldABcLvBx9AZXAHUo+eRXCzCajWUPlzZOdzLv355tMoLVHv+dvyFIQZ3FlR7cW0KOs0BbYlM7t9s+UZ6SPxirEVpr6s4942M3HYST720WbiWxKLg4wTdzsQvuUn8UMwn2oZui5m3J2C9GgOlrqLlFGIEZAvfp0R9qtQYh+amwMrMmxQJ3BsMTaHsvOP3MSfKW8qbB8WwSBhGERrSxoUQZgiw39axmYbcVBNtRNkEME9AFz+c4bQwjSrjEyUNKuio0IWCcjZsUZx3SAO0eXNSQ6L6YzuAgp5dFwVrG7xIzjbA+9NKPuEXWAzhFHLwfFA33j1ThpYXoPXKV/iosiS4xH3oPVV5d10eNwb5dW1GWj6zTk/+bNN+4NGewd4yNcFdFtAtl7InQrduam7kS7CfahNPiK/VGlxUf2VZwvCLUlEuugyJdS2g+1+1XJRvXT5M5pe0g73rJuRG6Bz8M/v9lBj3ag/Gl+xaEciQAAAAAAh0cUL1TzQcAAAYUDgFAAAO2zbUuxxGf7AgAAAAAEWVo=',
      'base64',
    ),
  },
  'a GNU tar in Zstandard': {
    'g.tar.zst': Buffer.from(
      'KLUv/QRo/QkA0o00LnBvDjJrGCgIU/ddc//eJOT2qQlqWqbtHbdjkRzWpJMRnshe2Vvym+A0eREovVNcCuonhyMto0muPbTjRbG5zmuqXlVr7093n8YoeTE7Bt/Qfs57c84yzJw9TOArSgLbSMY6TEqEmUFvf5qgaC6SZ/MvSEt0fHBnSUnJtTS50eyiJc2yY2oVfkvBsDrYEA9orF6xwL8YEfGa9vTndS8K3TVVbwXfF5SaDHZdp79vXzqX4VgoGBB8X+0dfWvRUU0/D9rnmfMvb+7lrbvPD4I8P74BKSAgLUhK0jbhH/w+7H9IKnC/isOYVYE3GQBPLWnquceBAVG2LFR1wDKK7/8EkJh6R6QcrFoDwIPKt079ah15hQNrjDoEGXYAUp+PSmDVCyDydeHQASZ/ThrDAGR/wCe+BXoAJcAUwHzCbkgJsrA=',
      'base64',
    ),
  },
  gzip: { 'g.nt.gz': gzipSync(nTriples) },
  'gzip in two members, under no telling name': {
    g: Buffer.concat(rows.map((row) => gzipSync(`${row.join('\t')}\n`))),
  },
  bzip2: {
    'g.tsv.bz2': Buffer.from(
      'QlpoOTFBWSZTWZ2y3a8AAATXxAAwQAAgBEAQri+ZgAAgCAAgAFRQADTQyZBKp6TNQ0009RskNauBCRRVQoxdOd63mOejPOzneDXJKIIhsra73Kxc/F3JFOFCQnbLdrw=',
      'base64',
    ),
  },
  'zip with notes and a gzip inside': {
    'g.zip': zipOf({
      'README.md': '# Notes',
      '__MACOSX/._a': 'x',
      'd/a.csv': rows[0]!.join(),
      'd/b.csv.gz': gzipSync(rows[1]!.join()),
    }),
  },
};
