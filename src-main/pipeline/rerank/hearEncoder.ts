import type { GraphSource } from '../../graph/GraphSource.js';
import type { NeuralModels, TextEncoder } from '../../inference/NeuralModels.js';
import { dot } from '../../inference/vectors.js';
import { isValue } from '../lexicon/Hop.js';
import type { Place } from '../propose/Place.js';
import { NamedPlan } from '../reply/NamedPlan.js';
import type { Pool } from '../score/pools.js';
import type { Reading } from '../score/readings.js';
import { type Question, textOf } from '../words/Question.js';

/** What a ranking model makes of one reading. Likenesses are cosines; the lists are empty for a cross-encoder. */
export interface Hearing {
  pool: Pool;
  /** How far its English is from the question, in standard deviations among its rivals. */
  standing: number;
  whole: number;
  /** For each name of the schema that it uses, the question's closest phrase. */
  names: { closest: number; isValue: boolean; isAnchored: boolean }[];
  /** For each part, the likeness of its own words to its hop's name. */
  anchors: number[];
  /** For each content word, the closest of those names. */
  words: number[];
}

/** A property alone, and with its owner: "name", "ship name". */
function namesOf({ hop }: Place): string[] {
  const type = hop.nameless ? undefined : hop.kinds[0]?.type.name;
  const own = hop.name?.wordings[0]!.map(({ text }) => text).join(' ');
  return [own, own && hop.owner && isValue(hop) ? `${hop.owner.type.name} ${own}` : type].flatMap(
    (name) => name?.toLowerCase() || [],
  );
}

/** Runs of one to three words that start and end with a content word. */
function phrasesOf(question: Question): { from: number; to: number; text: string }[] {
  const ends = question.content.filter(({ meanings }) => meanings.length > 0).map(({ at }) => at);
  return ends.flatMap((from) =>
    ends
      .filter((last) => last >= from && last < from + 3)
      .map((last) => ({ from, to: last + 1, text: textOf(question, { from, to: last + 1 }).toLowerCase() })),
  );
}

async function alignments(
  question: Question,
  readings: Reading[],
  encoder: TextEncoder,
): Promise<Pick<Hearing, 'names' | 'anchors' | 'words'>[]> {
  const phrases = phrasesOf(question);
  const texts = [
    ...new Set([...phrases.map(({ text }) => text), ...readings.flatMap(({ draft }) => draft.places.flatMap(namesOf))]),
  ];
  const vectors = new Map((await encoder.embed(texts, 'passage')).map((vector, at) => [texts[at]!, vector]));
  const closest = (some: typeof phrases, names: string[]): number =>
    Math.max(0, ...some.flatMap(({ text }) => names.map((name) => dot(vectors.get(text)!, vectors.get(name)!))));
  const around = (at: number): typeof phrases => phrases.filter(({ from, to }) => from <= at && at < to);
  return readings.map(({ draft: { places, parts } }) => ({
    names: places
      .filter((place) => namesOf(place).length > 0 && !place.thing)
      .map((place) => ({
        closest: closest(phrases, namesOf(place)),
        isValue: isValue(place.hop),
        isAnchored: parts.some((part) => part.place === place && part.proposal.word),
      })),
    anchors: parts.flatMap(({ place, proposal: { word } }) => (word ? closest(around(word.at), namesOf(place)) : [])),
    words: phrases
      .filter(({ from, to }) => to === from + 1)
      .map(({ from }) => closest(around(from), places.flatMap(namesOf))),
  }));
}

/** Has the ranking model compare the question with each reading: as a whole, by its English, and phrase by name. */
export async function hearEncoder(
  question: Question,
  pools: Pool[],
  source: GraphSource,
  { ranker, rankerEncoder }: NeuralModels,
): Promise<Hearing[]> {
  const readings = pools.map(({ best }) => best);
  const texts: string[] = [];
  for (const { plan } of readings) texts.push((await NamedPlan.of(plan, source)).reading().text);
  const scores = await ranker!.score(question.text, texts);
  const mean = scores.reduce((sum, score) => sum + score, 0) / scores.length;
  const spread = Math.sqrt(scores.reduce((sum, score) => sum + (score - mean) ** 2, 0) / scores.length) || 1;
  const aligned = rankerEncoder && (await alignments(question, readings, rankerEncoder));
  return pools.map((pool, at) => ({
    pool,
    standing: (scores[at]! - mean) / spread,
    whole: aligned ? scores[at]! : 0,
    names: [],
    anchors: [],
    words: [],
    ...aligned?.[at],
  }));
}
