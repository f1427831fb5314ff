import { seededRandom } from '../../src-main/graph/seededRandom.js';
import type { GeneratedGraph, Kind } from './GeneratedGraph.js';

export interface BenchQuestion {
  question: string;
  /** Absent where only the time counts. */
  answers?: string[];
}

/** Two each of one, two and three hops. */
const templates: [Kind, string, string[]][] = [
  ['film', 'who directed _', ['directed_by']],
  ['person', 'what is the place of birth of _', ['place_of_birth']],
  ['book', 'where was the author of _ born', ['author', 'place_of_birth']],
  ['company', 'in which country is the headquarters of _', ['headquarters', 'country']],
  ['film', 'in which country is the place of birth of the director of _', ['directed_by', 'place_of_birth', 'country']],
  ['company', 'what is the capital of the country of the headquarters of _', ['headquarters', 'country', 'capital']],
];

export function generatedQuestions(graph: GeneratedGraph, count: number): BenchQuestion[] {
  const random = seededRandom(1);
  return Array.from({ length: count }, (_, index) => {
    const [kind, text, chain] = templates[index % templates.length]!;
    const topic = graph.ranges[kind].start + Math.floor(random() * graph.ranges[kind].count);
    const follow = (entities: number[], relation: string): number[] =>
      entities.flatMap((entity) =>
        graph.facts(entity).flatMap(([name, target]) => (name === relation ? [target] : [])),
      );
    return {
      question: text.replace('_', graph.name(topic)),
      answers: chain.reduce(follow, [topic]).map((entity) => graph.name(entity)),
    };
  });
}

/** About the commonest genre, which has the highest degree: its members, their number, and a hop beyond them. */
export function hubQuestions(graph: GeneratedGraph): BenchQuestion[] {
  const hub = graph.name(graph.atRank('genre', 0));
  return [
    { question: `which films have the genre ${hub}` },
    { question: `how many films have the genre ${hub}` },
    { question: `who directed the films of the genre ${hub}` },
  ];
}
