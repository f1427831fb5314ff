import type { LinkedEntity } from '../../api/answer.js';
import type { Token } from '../../text/tokenize.js';
import type { Topic } from '../link/Topic.js';
import { overlaps } from '../words/Span.js';

const mostAlternatives = 5;

function optionOf({ entity, chance }: Topic): LinkedEntity['alternatives'][number] {
  return { id: entity.id, name: entity.name, description: entity.description, score: chance };
}

/** The entities that an answer used, each with the others that its words might have meant. */
export function describeEntities(text: string, tokens: Token[], used: Topic[], candidates: Topic[]): LinkedEntity[] {
  return used
    .toSorted((first, second) => first.from - second.from)
    .map((topic) => {
      const named = topic.to > topic.from;
      const [start, end] = named ? [tokens[topic.from]!.start, tokens[topic.to - 1]!.end] : [0, 0];
      const rivals = candidates.filter((other) => other.entity.id !== topic.entity.id && overlaps(other, topic));
      const { id, name, description, score } = optionOf(topic);
      return {
        id,
        name,
        description,
        score,
        mention: named ? { text: text.slice(start, end), start, end } : null,
        pinned: topic.pinned,
        alternatives: rivals.slice(0, mostAlternatives).map(optionOf),
      };
    });
}
