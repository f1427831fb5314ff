import { chainOptions } from '../../../src-main/pipeline/generation/chainOptions.js';
import { generateReply } from '../../../src-main/pipeline/generation/generateReply.js';
import { settings } from './TrainingSets.js';

const files = [
  'metaqa/train.jsonl',
  'pathquestion/train.jsonl',
  'freebase/webqsp-train.jsonl',
  'freebase/cwq-train.jsonl',
];

const policies = {
  'default settings': settings,
  'free choice': { ...settings, generation: { ...settings.generation, rivalReach: 0, mayDeclineBelow: 1 } },
};

/** What a model's choice does to Hits@1, beside the graph alone and the most that a perfect chooser could reach. */
export async function measureChoice(sets, generator, questions = 50) {
  const rows = Object.fromEntries(
    Object.keys(policies).map((name) => [
      name,
      { asked: 0, graph: 0, model: 0, perfect: 0, mended: 0, spoilt: 0, declined: 0 },
    ]),
  );
  for (const line of files.flatMap((file) => sets.sample(file, questions))) {
    const retrieved = await sets.retrieve(line, 'default');
    const isGold = (entry) =>
      entry !== undefined && line.answers.some((gold) => gold === entry.id || gold === entry.name);
    const before = isGold(retrieved.answers[0]);
    for (const [name, policy] of Object.entries(policies)) {
      const options = chainOptions(retrieved, policy);
      // With one chain on offer and no leave to decline or reorder, the model can only word the graph's answer.
      const canChange =
        options.length > 1 || (options.length === 1 && retrieved.confidence < policy.generation.mayDeclineBelow);
      const answer = canChange ? await generateReply(retrieved, generator, policy) : retrieved;
      const after = isGold(answer.answers[0]);
      const reachable = options.some(({ chain }) => isGold(retrieved.chains[chain].answers[0]));
      const counts = {
        ...{ asked: true, graph: before, model: after, perfect: before || after || reachable },
        ...{ mended: after && !before, spoilt: before && !after, declined: answer.abstained && !retrieved.abstained },
      };
      for (const [column, holds] of Object.entries(counts)) rows[name][column] += Number(holds);
    }
  }
  console.table(rows);
}
