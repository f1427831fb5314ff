import { readFile, writeFile } from 'node:fs/promises';
import { type BaseModel, builtInModel, rerankerPath } from '../../src-main/learning/BaseModel.js';
import { type BinaryExample, trainLogistic } from '../../src-main/learning/logistic.js';
import { Weights } from '../../src-main/learning/Weights.js';
import { caseOf, judge, sureEnough } from '../../src-main/pipeline/account/judge.js';
import { choiceOf, fitReranker } from '../../src-main/pipeline/learn/fitReranker.js';
import { modelsOf } from '../../src-main/pipeline/Models.js';
import { hearEncoder, type Hearing } from '../../src-main/pipeline/rerank/hearEncoder.js';
import { mostHeard, opinionOf, rerank } from '../../src-main/pipeline/rerank/rerank.js';
import { secondOpinionFeatures } from '../../src-main/pipeline/rerank/rerankFeatures.js';
import { feature, Scope } from '../../src-main/learning/features.js';
import { poolReadings } from '../../src-main/pipeline/score/pools.js';
import { loadDatabases, loadWritten } from './dataSets.js';
import { foldOf, foldsPath } from './folds.js';
import { lessonOf, settings, understand } from './lessons.js';
import { loadMiniLm } from './loadMiniLm.js';

// Trains the head on questions about graphs that the parser never saw. Run `npm run train:base` first.

const questionsPerSet = { spider: 12, written: 24 };

const judgesOdds = feature('odds', Scope.lexical);

const base = builtInModel();
const withoutFold = (JSON.parse(await readFile(foldsPath, 'utf8')) as Partial<BaseModel>[]).map((fold) =>
  modelsOf({ base: { ...base, ...fold }, adapted: null }),
);
const linking = { linker: Weights.of(base.linker), classifier: Weights.of(base.classifier), pinned: false };
const judging = Weights.of(base.judge);
const neural = await loadMiniLm();
const databases = await loadDatabases('spider-train', 'spider');

const heard: {
  hearings: Hearing[];
  isRight: (hearing: Hearing) => boolean;
  opinionUnder: (head: Weights) => BinaryExample;
}[] = [];
for (const set of [...databases, ...(await loadWritten(databases))]) {
  const { parserFor, idle } = withoutFold[foldOf(set)]!;
  const lines = set.lines
    .filter(({ previous }) => !previous)
    .slice(0, questionsPerSet[set.family as keyof typeof questionsPerSet]);
  for (const line of lines.map((one) => ({ ...one, question: one.paraphrase ?? one.question }))) {
    const lesson = await lessonOf(set, line, linking);
    const understanding = understand(lesson, { for: parserFor });
    const { scorer } = understanding;
    const pools = poolReadings(await understanding.score(understanding.propose(settings.default.beamWidth).drafts));
    if (pools.length === 0 || judge(caseOf(pools, scorer, idle), judging).confidence >= sureEnough) continue;
    const hearings = await hearEncoder(scorer.question, pools.slice(0, mostHeard), set.source, neural);
    const isRight = ({ pool: { best } }: Hearing): boolean =>
      !!best.outcome && (lesson.target?.grade(best.result!, best) ?? 0) > 0.9;
    const opinionUnder = (head: Weights): BinaryExample => {
      const reranked = rerank(hearings, head);
      const opinion = opinionOf(
        judge(
          caseOf(
            reranked.map(({ pool }) => pool),
            scorer,
            idle,
          ),
          judging,
        ),
        reranked,
        pools,
      );
      // The judge's own odds are added as they are, so they enter with a weight that is fixed at one.
      const describe: BinaryExample['describe'] = (sink) => {
        sink.add(judgesOdds, opinion.odds);
        secondOpinionFeatures.describe(opinion, sink);
      };
      return { describe, positive: isRight(reranked[0]!), weight: 1 };
    };
    heard.push({ hearings, isRight, opinionUnder });
  }
}

const head = fitReranker(
  new Weights(),
  heard.flatMap(({ hearings, isRight }) => [choiceOf(hearings, isRight)].filter((choice) => choice !== null)),
);
const opinions = heard.map(({ opinionUnder }) => opinionUnder(head));
const fixed = Weights.of({ [judgesOdds.toString(36)]: 1 });
const opinion = trainLogistic(fixed, opinions, { byScope: [0.1, 0, 0], inertia: 4 }, 30).store(fixed);
await writeFile(rerankerPath, `${JSON.stringify({ format: 1, head: { ...head.store(), ...opinion } })}\n`);
const first = heard.filter(({ hearings, isRight }) => isRight(hearings[0]!)).length;
const among = heard.filter(({ hearings, isRight }) => hearings.some(isRight)).length;
console.log(
  `Of ${heard.length} doubtful questions, ${first} had a right reading first and ${among} had one among those heard. With the head, ${opinions.filter(({ positive }) => positive).length} have it first.`,
);
