import { FragError } from '../../api/FragError.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import type { Alias } from '../../learning/AdaptedModel.js';
import { sigmoid } from '../../learning/logistic.js';
import type { Weights } from '../../learning/Weights.js';
import type { Token } from '../../text/tokenize.js';
import { lexiconOf } from '../lexicon/Lexicon.js';
import { overlaps } from '../words/Span.js';
import { describeMention } from './describeMention.js';
import { findMentions, mentionOf, taughtMentions } from './findMentions.js';
import { otherNames } from './otherNames.js';
import type { Topic } from './Topic.js';

export interface Linker {
  weights: Weights;
  aliases: readonly Alias[];
}

export interface Linking {
  /** The candidates worth searching from, likeliest first. The rest of the question decides among them. */
  topics: Topic[];
  /** Every candidate, likeliest first. */
  candidates: Topic[];
}

const mostTopics = 6;
const leastChance = 0.02;
const certain = 0.99;

export async function linkEntities(
  text: string,
  tokens: Token[],
  source: GraphSource,
  linker: Linker,
): Promise<Linking> {
  const mentions = await findMentions(text, tokens, source);
  const lexicon = lexiconOf(await source.schema());
  const scored = mentions.map((mention): Topic => {
    const chance = sigmoid(linker.weights.score(describeMention(text, tokens, mention, mentions, lexicon)));
    return {
      from: mention.from,
      to: mention.to,
      entity: mention.entity,
      chance: Math.min(certain, chance),
      pinned: false,
    };
  });
  // An alias holds unless its words are only part of a longer name.
  const taught = (await taughtMentions(text, tokens, linker.aliases, source))
    .filter(
      (alias) =>
        !scored.some(
          (other) => other.chance > 0.5 && overlaps(other, alias) && other.to - other.from > alias.to - alias.from,
        ),
    )
    .map(({ from, to, entity }): Topic => ({ from, to, entity, chance: certain, pinned: false }));
  const others = scored
    .filter((topic) => !taught.some((alias) => alias.entity.id === topic.entity.id))
    .map((topic) => (taught.some((alias) => overlaps(alias, topic)) ? { ...topic, chance: 0 } : topic));
  const candidates = [...taught, ...others].sort((first, second) => second.chance - first.chance);
  const floor = Math.max(leastChance, (candidates[0]?.chance ?? 0) / 20);
  return { candidates, topics: candidates.filter((topic) => topic.chance >= floor).slice(0, mostTopics) };
}

/** The entities that the caller gave, each placed where the question names it. A shared name gives each namesake. */
export async function pinEntities(
  text: string,
  tokens: Token[],
  source: GraphSource,
  idsOrNames: string[],
  aliases: readonly Alias[],
): Promise<Linking> {
  const synonyms = otherNames(tokens);
  const topics: Topic[] = [];
  for (const idOrName of new Set(idsOrNames)) {
    const namesakes = (await source.resolve(idOrName)).slice(0, 3);
    if (namesakes.length === 0)
      throw new FragError('not-found', `This graph has no entity with the id or name "${idOrName}".`);
    for (const entity of namesakes) {
      const taught = aliases.filter((alias) => alias.entity === entity.id).map((alias) => alias.mention);
      const { from, to } = mentionOf(
        text,
        tokens,
        { ...entity, aliases: [...entity.aliases, ...taught] },
        synonyms,
      ) ?? { from: tokens.length, to: tokens.length };
      topics.push({ from, to, entity, chance: certain, pinned: true });
    }
  }
  return { topics, candidates: topics };
}

/** The likeliest topics that do not overlap: what a pipeline takes when it cannot weigh them later. */
export function likeliestTopics(topics: Topic[]): Topic[] {
  const chosen: Topic[] = [];
  for (const topic of topics) {
    const free = !chosen.some((other) => overlaps(other, topic));
    if (topic.pinned || chosen.length === 0 || (free && topic.chance >= 0.4)) chosen.push(topic);
  }
  return chosen;
}
