import { chainPlanner } from '../../../src-main/pipeline/generation/ChainReply.js';
import { pathPlanner } from '../../../src-main/pipeline/generation/PathReply.js';
import { settings } from './TrainingSets.js';

/** The tokens of each preset's whole prompt, in the model's own template, on the questions that both answer. */
export async function measurePrompts(sets, generator, questions = 300) {
  const tokens = { default: 0, paper: 0 };
  let counted = 0;
  for (const line of sets.sample('metaqa/train.jsonl', questions)) {
    const planners = {
      default: chainPlanner(await sets.retrieve(line, 'default'), settings),
      paper: pathPlanner(await sets.retrieve(line, 'paper')),
    };
    if (Object.values(planners).some(({ most }) => most === 0)) continue;
    for (const [preset, { plan, most }] of Object.entries(planners)) {
      tokens[preset] += (await generator.measure(plan(most).prompt)).promptTokens;
    }
    counted++;
  }
  const [ours, papers] = [tokens.default, tokens.paper].map((total) => Math.round(total / counted));
  const ratio = (tokens.default / tokens.paper).toFixed(2);
  console.log(`Prompt tokens, mean of ${counted}: default ${ours}, paper ${papers}; ratio ${ratio} (target 0.33)`);
}
