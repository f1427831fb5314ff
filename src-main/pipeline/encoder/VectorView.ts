import type { TextEncoder } from '../../inference/NeuralModels.js';
import { dot, unitVector } from '../../inference/vectors.js';
import { memoizeFor } from '../../text/memoize.js';
import type { Link } from '../chains/Link.js';
import type { Question } from '../question/Question.js';
import type { Encoded, EncodedWord } from './Encoded.js';
import { answersOf, nameOf, phraseAround, typedNameOf, withoutNames } from './encodedTexts.js';

// Encoders differ in what cosine unrelated texts get, so each text is measured against these as its zero.
const yardsticks = 'pebble whisper triangle yesterday borrow engine sour committee blanket orbit promise ladder'.split(
  ' ',
);
/** A name this much closer than another is e times as likely to be meant. */
const sharpness = 0.07;
/** A word that is no closer than this to any name most likely means none of them. */
const chanceCloseness = 0.15;

/** A text of the question, weighed against all the names in play. */
interface Probe {
  closenessTo(vector: Float32Array): number;
  closest: number;
  shareOf(closeness: number): number;
}

/** One question as a bi-encoder sees it. All but its own texts are names, whose vectors serve later questions too. */
class VectorView {
  private readonly vectors = new Map<string, Float32Array>();
  private probes: { whole: Probe; words: Probe[]; phrases: Probe[]; novelty: number[] } | undefined;

  constructor(
    private readonly question: Question,
    private readonly encoder: TextEncoder,
  ) {}

  /** The first links, and `otherNames`, are the rivals against which later ones are weighed too. */
  async encode(links: Link[], otherNames: string[]): Promise<Encoded[]> {
    await this.embed(links.flatMap((link) => [nameOf(link), typedNameOf(link), ...answersOf(link)]));
    const { whole, words, phrases, novelty } = (this.probes ??= await this.makeProbes(links, otherNames));
    const chainFit = (chain: Link[], last: Link): number => whole.closenessTo(this.sumOf(chain, last));
    return links.map((link) => {
      const vector = this.vectors.get(nameOf(link))!;
      const fits = words.map((word, index): EncodedWord => {
        const name = word.closenessTo(vector);
        return {
          name: Math.max(0, name),
          behind: Math.max(0, word.closest - name),
          share: word.shareOf(name),
          phraseShare: phrases[index]!.shareOf(phrases[index]!.closenessTo(vector)),
          novelty: novelty[index]!,
        };
      });
      return { words: fits, chainFit };
    });
  }

  /** A sum of names ranks as well as the chain's own text would, and costs no run of the model. */
  private sumOf(chain: Link[], last: Link): Float32Array {
    const parts = [...chain.map(typedNameOf), ...answersOf(last)].map((text) => this.vectors.get(text)!);
    const sum = new Float32Array(parts[0]!.length);
    for (const [index, part] of parts.entries()) {
      const weight = index < chain.length ? 1 : 1 / 2;
      for (let at = 0; at < sum.length; at++) sum[at]! += part[at]! * weight;
    }
    return unitVector(sum);
  }

  private async embed(texts: string[]): Promise<void> {
    const missing = [...new Set(texts)].filter((text) => !this.vectors.has(text));
    const vectors = await this.encoder.embed(missing, 'passage');
    for (const [index, text] of missing.entries()) this.vectors.set(text, vectors[index]!);
  }

  private async makeProbes(links: Link[], otherNames: string[]): Promise<NonNullable<VectorView['probes']>> {
    const { question, vectors } = this;
    const words = question.words.map((word) => word.meanings[0]!.word);
    const phrases = question.words.map((word) => phraseAround(question, word));
    const [[whole]] = await Promise.all([
      this.encoder.embed([withoutNames(question)], 'query'),
      this.embed([...yardsticks, ...otherNames, ...words, ...phrases]),
    ]);
    const names = [...new Set([...links.map(nameOf), ...otherNames])].map((name) => vectors.get(name)!);
    const probeOf = (from: Float32Array): Probe => {
      const zero = yardsticks.reduce((sum, text) => sum + dot(from, vectors.get(text)!), 0) / yardsticks.length;
      const closenessTo = (vector: Float32Array): number => (dot(from, vector) - zero) / (1 - zero || 1);
      const all = names.map(closenessTo);
      const total = [chanceCloseness, ...all].reduce((sum, closeness) => sum + Math.exp(closeness / sharpness), 0);
      const shareOf = (closeness: number): number => Math.min(1, Math.exp(closeness / sharpness) / total);
      return { closenessTo, closest: Math.max(...all), shareOf };
    };
    return {
      whole: probeOf(whole!),
      words: words.map((text) => probeOf(vectors.get(text)!)),
      phrases: phrases.map((text) => probeOf(vectors.get(text)!)),
      novelty: question.words.map(({ index }) => {
        const known = Math.max(...links.map(({ fits }) => fits[index]!.name));
        return Math.max(0, Math.min(1, (0.9 - known) / 0.4));
      }),
    };
  }
}

export const viewOf = memoizeFor((question: Question) =>
  memoizeFor((encoder: TextEncoder) => new VectorView(question, encoder)),
);
