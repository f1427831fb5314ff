import type { Fact, RelationName } from './countryFacts.js';

export interface ExampleQuestion {
  question: string;
  topic: string[];
  answers: string[];
  hops: number;
}

/** `~` walks a relation backwards. */
type Step = RelationName | `~${RelationName}`;

const examples: [question: string, topic: string, ...chain: Step[]][] = [
  ['What is the capital of Australia?', 'Australia', 'capital'],
  ['Which countries border Switzerland?', 'Switzerland', 'borders'],
  ['What is the currency of Japan?', 'Japan', 'currency'],
  ['What is the area of Brazil?', 'Brazil', 'area'],
  ['Which country has Nairobi as its capital?', 'Nairobi', '~capital'],
  ['What are the capitals of the countries that border Germany?', 'Germany', 'borders', 'capital'],
  ['What is the currency of the country whose capital is Hanoi?', 'Hanoi', '~capital', 'currency'],
  ['What are the official languages of the countries that border Peru?', 'Peru', 'borders', 'official language'],
  [
    'What are the currencies of the countries that border the country whose capital is Prague?',
    'Prague',
    '~capital',
    'borders',
    'currency',
  ],
  [
    'What are the capitals of the countries that border the country whose capital is Kathmandu?',
    'Kathmandu',
    '~capital',
    'borders',
    'capital',
  ],
];

/** The answers come from walking the facts, so they follow the data. */
export function exampleQuestions(facts: Fact[]): ExampleQuestion[] {
  const nameOf = (node: Fact['tail']): string => (typeof node === 'object' ? node.name : String(node));
  return examples.map(([question, topic, ...chain]) => {
    let reached = new Set(facts.flatMap(({ head, tail }) => [head, tail]).filter((node) => nameOf(node) === topic));
    for (const step of chain) {
      const from = reached;
      reached = new Set(
        facts.flatMap(({ head, relation, tail }) =>
          step === relation && from.has(head) ? [tail] : step === `~${relation}` && from.has(tail) ? [head] : [],
        ),
      );
    }
    if (reached.size === 0) throw new Error(`The data has no answer to "${question}".`);
    return { question, topic: [topic], answers: [...reached].map(nameOf).sort(), hops: chain.length };
  });
}
