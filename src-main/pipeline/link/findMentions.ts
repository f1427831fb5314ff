import type { EntitySummary } from '../../api/explore.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import type { Alias } from '../../learning/AdaptedModel.js';
import { nameKey, type Token } from '../../text/tokenize.js';
import type { Span } from '../words/Span.js';
import { findMention, type Mention, wholeName } from './findMention.js';
import { otherNames } from './otherNames.js';

/** The entity's mention by its own names, or by a dictionary synonym where that fits better. */
export function mentionOf(
  text: string,
  tokens: Token[],
  entity: EntitySummary,
  synonyms: Map<string, Span>,
): Mention | null {
  const direct = findMention(text, tokens, entity);
  const span = synonyms.get(nameKey(entity.name));
  if (!span || direct?.exact || (direct && direct.to - direct.from > span.to - span.from)) return direct;
  return Object.assign(wholeName(tokens, span), { entity, name: entity.name, via: 'synonym' } as const);
}

/** Every entity that the question may name, with where it does. */
export async function findMentions(text: string, tokens: Token[], source: GraphSource): Promise<Mention[]> {
  const synonyms = otherNames(tokens);
  const found = await source.candidates(text);
  const entities = new Map(found.map((entity) => [entity.id, entity]));
  if (synonyms.size > 0) {
    for (const entity of await source.candidates([...synonyms.keys()].join(', '), true)) {
      if (synonyms.has(nameKey(entity.name))) entities.set(entity.id, entity);
    }
  }
  return [...entities.values()]
    .map((entity) => mentionOf(text, tokens, entity, synonyms))
    .filter((mention) => mention !== null);
}

/** The mentions that a person's corrections taught. A later alias overrides an earlier one with the same words. */
export async function taughtMentions(
  text: string,
  tokens: Token[],
  aliases: readonly Alias[],
  source: GraphSource,
): Promise<Mention[]> {
  const words = ` ${tokens.map((token) => token.text).join(' ')} `;
  const present = new Map(
    aliases.filter(({ mention }) => words.includes(` ${mention} `)).map((alias) => [alias.mention, alias]),
  );
  const mentions: Mention[] = [];
  for (const { mention, entity: id } of present.values()) {
    const [entity] = await source.resolve(id);
    const found = entity && findMention(text, tokens, { ...entity, name: mention, aliases: [] });
    if (found) mentions.push({ ...found, entity });
  }
  return mentions;
}
