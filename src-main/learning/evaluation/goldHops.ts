import type { GoldQuestion, Triple } from './readQuestionFile.js';

const mostHops = 6;

function distance(graph: Triple[], topics: string[], answers: Set<string>): number | null {
  const seen = new Set(topics);
  let frontier = new Set(topics);
  for (let hops = 1; hops <= mostHops && frontier.size > 0; hops++) {
    const next = new Set<string>();
    for (const [head, , tail] of graph) {
      if (frontier.has(head) && !seen.has(tail)) next.add(tail);
      if (frontier.has(tail) && !seen.has(head)) next.add(head);
    }
    for (const node of next) {
      if (answers.has(node)) return hops;
      seen.add(node);
    }
    frontier = next;
  }
  return null;
}

/** The hops that the line states. RoG's lines state none, so there it is the paper's h_min: from a topic to an answer. */
export function goldHops({ hops, chain, graph, topics, answers }: GoldQuestion): number | null {
  return hops ?? chain?.length ?? (graph && distance(graph, topics, new Set(answers)));
}
