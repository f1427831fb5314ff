import { quoteText } from '../../src-main/text/meaning/literals.js';
import { rdfs, skos } from '../../src-main/text/meaning/namespaces.js';
import { countryFacts, type Fact, relationAliases, type Thing } from './countryFacts.js';
import { exampleQuestions } from './exampleQuestions.js';

const preamble = `# Countries of the world. Contains information from world-countries (https://github.com/mledoze/countries),
# and is, like it, available under the Open Database License 1.0 (https://opendatacommons.org/licenses/odbl/1-0/).
# Written by "npm run build:sample".
@prefix : <https://example.org/countries/> .
@prefix rdfs: <${rdfs}> .
@prefix skos: <${skos}> .
`;

/** The generated files of resources/sample, by name. */
export function sampleFiles(): Record<string, string> {
  const { things, facts } = countryFacts();
  const types = [...new Set(things.map(({ type }) => type))];
  const blocks = [
    ...Object.entries(relationAliases).map(([name, aliases]) => block(term(name), labels(name, aliases))),
    ...types.map((type) => block(term(`type ${type}`), labels(type, []))),
    ...things.map((thing) =>
      block(termOf(thing), [
        `a ${term(`type ${thing.type}`)}`,
        ...labels(thing.name, thing.aliases),
        ...facts.filter(({ head }) => head === thing).map(({ relation, tail }) => `${term(relation)} ${termOf(tail)}`),
      ]),
    ),
  ];
  return {
    'countries.ttl': [preamble, ...blocks].join('\n'),
    'questions.jsonl': exampleQuestions(facts)
      .map((question) => `${JSON.stringify(question)}\n`)
      .join(''),
  };
}

function term(words: string): string {
  return `:${words
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^A-Za-z\d]+/g, '_')}`;
}

function termOf(node: Thing | Fact['tail']): string {
  if (typeof node === 'object') return term(`${node.type} ${node.key}`);
  return typeof node === 'number' ? String(Number(node.toFixed(2))) : quoteText(node);
}

function labels(name: string, aliases: string[]): string[] {
  return [
    `rdfs:label ${quoteText(name)}`,
    ...(aliases.length > 0 ? [`skos:altLabel ${aliases.map(quoteText).join(', ')}`] : []),
  ];
}

function block(subject: string, statements: string[]): string {
  return `${subject} ${statements.join(' ;\n  ')} .\n`;
}
