import type { Among } from '../../api/plan.js';
import type { Graph } from '../../graph/Graph.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import type { Definition } from '../../learning/AdaptedModel.js';
import { isFunctionWord, stemOf } from '../../text/english.js';
import { nameKey, type Token } from '../../text/tokenize.js';
import { valueOf } from '../../text/values/valueOf.js';
import { type Lexicon, lexiconOf } from '../lexicon/Lexicon.js';
import { continues, hasWord, type Question } from '../words/Question.js';
import { readQuestion } from '../words/readQuestion.js';
import { covers, overlaps } from '../words/Span.js';
import { heedWording } from './heedWording.js';
import { heedTypeWords, kindsOfNodes, type Thing, thingsOf } from './Thing.js';
import type { Topic } from './Topic.js';

/** A question with all that its words may stand for. */
export interface Linked {
  question: Question;
  lexicon: Lexicon;
  /** Likeliest first. */
  things: Thing[];
  /** The graph's values that the question's numbers and dates match. */
  numbers: Thing[];
  /** Holds at least the surroundings of the things. */
  graph: Graph;
  cutBy: string | null;
  /** The words that the user has defined by a condition, or that training found one for. */
  definitions: Definition[];
}

/** Some things from the question before. `ids` are all of them, or a sample. */
export interface Carried {
  carried: NonNullable<Thing['carried']>;
  ids: string[];
  among: Among;
  shown?: string[];
}

const mostThings = 10;
const mostTopics = 60;
const leastChance = 0.02;
const sureName = 0.8;

function isAmount({ entity }: Topic): boolean {
  return entity.kind === 'literal' && valueOf(entity.id).type !== 'text';
}

/** "Are" is not the code ARE, unless it is typed so. */
function isSmallWord({ from, to, pinned, entity }: Topic, text: string, tokens: Token[]): boolean {
  const own = tokens.slice(from, to);
  if (pinned || !own.every((token) => isFunctionWord(token.text))) return false;
  const typed = text.slice(own[0]?.start, own.at(-1)?.end);
  const isCode = entity.kind === 'literal' || nameKey(entity.name) !== nameKey(typed);
  return (
    isCode &&
    !/["'“‘]$/.test(text.slice(0, own[0]?.start)) &&
    (typed !== typed.toUpperCase() || (from === 0 && typed.length === 1))
  );
}

/** "Grace Kelly" names no Grace and no Kelly, though "Sonoma County" may be the county called Sonoma. */
function isInsideName(topic: Topic, names: Topic[], tokens: Token[], lexicon: Lexicon): boolean {
  return names.some(
    (whole) =>
      whole.chance > Math.max(sureName, topic.chance) &&
      whole.from <= topic.from &&
      whole.to >= topic.to &&
      tokens.some(
        ({ text }, at) =>
          covers(whole, at) && !covers(topic, at) && !isFunctionWord(text) && !lexicon.inSchema(stemOf(text)),
      ),
  );
}

/** A question that has a subject of its own, and no word that refers to another, stands alone. */
function pointsBack(question: Question, things: Thing[]): boolean {
  const hasSubject =
    things.some(({ chance }) => chance > 0.5) || question.words.some(({ inSchema }) => inSchema === 'type');
  const isFragment = question.asks === 'unmarked' || continues(question);
  return (
    !!question.pointer ||
    !hasSubject ||
    isFragment ||
    hasWord(question, /^(it|its|they|them|their|those|these|that|this|he|she|his|her|him|ones?|also|else|same)$/) ||
    /(?<!\b(is|are|was|were) )\bthere\b(?! (is|are|was|were)\b)/i.test(question.text)
  );
}

/** `candidates` are the linker's, likeliest first. `hops` is how far around them a graph that is not in memory is fetched. */
export async function linkQuestion(
  text: string,
  tokens: Token[],
  candidates: Topic[],
  source: GraphSource,
  hops: number,
  earlier: Carried[] = [],
): Promise<Linked> {
  const lexicon = lexiconOf(await source.schema());
  const names = heedWording(
    candidates.filter((topic) => !isAmount(topic) && !isSmallWord(topic, text, tokens)),
    text,
    tokens,
    lexicon,
  );
  const likely = names
    .filter(
      (topic) =>
        topic.chance >= leastChance &&
        !isInsideName(topic, names, tokens, lexicon) &&
        !names.some((other) => overlaps(other, topic) && other.chance > topic.chance * 30),
    )
    .slice(0, mostTopics);
  const amounts = candidates.filter(isAmount).slice(0, 8);
  const ids = [
    ...[...likely, ...amounts].map(({ entity }) => entity.id),
    ...earlier.flatMap((one) => one.ids.slice(0, 10)),
  ];
  const { graph, cutBy } = await source.neighbourhood(ids, hops, { fanOut: 20, maxEdges: 20_000 });
  const things = heedTypeWords(thingsOf(likely, graph, lexicon), tokens).slice(0, mostThings);
  const question = readQuestion(text, tokens, { names: things, inSchema: (stem) => lexicon.inSchema(stem) });
  question.cues = question.cues.filter(
    ({ kind, to }) => kind !== 'not' || !lexicon.isOnlyNegated(tokens[to]?.text ?? ''),
  );
  for (const { carried, ids: own, among, shown } of pointsBack(question, things) ? earlier : []) {
    const nodes = own.map((id) => graph.find(id)).filter((node) => node >= 0);
    things.push({
      from: 0,
      to: 0,
      chance: 0.9,
      pinned: false,
      topics: [],
      nodes,
      kinds: kindsOfNodes(nodes.slice(0, 4), graph, lexicon),
      is: among,
      carried,
      shown,
    });
  }
  return {
    question,
    lexicon,
    things,
    numbers: thingsOf(amounts, graph, lexicon),
    graph,
    cutBy,
    definitions: lexicon.schema.vocabulary.filter((term) => term.kind === 'condition'),
  };
}

/** The user's own definition of a word comes before any that training found. */
export function addDefinitions({ definitions }: Linked, learnt: readonly Definition[] = []): void {
  definitions.push(
    ...learnt.filter(({ word, type }) => !definitions.some((own) => own.word === word && own.type === type)),
  );
}
