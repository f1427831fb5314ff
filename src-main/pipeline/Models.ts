import type { AdaptedModel } from '../learning/AdaptedModel.js';
import { type BaseModel, builtInModel } from '../learning/BaseModel.js';
import { Weights } from '../learning/Weights.js';
import { memoizeFor } from '../text/memoize.js';
import type { PipelineContext } from './PipelineContext.js';

export interface Ranking {
  ranker: Weights;
  confidence: Weights;
  missing: Weights;
}

/** The built-in models with one graph's training added. */
export interface Models {
  base: BaseModel;
  classifier: Weights;
  linker: Weights;
  answerOrder: Weights;
  /** The search always uses `builtIn`; a ranking model then re-ranks its best readings under `withEncoder`. */
  builtIn: Ranking;
  withEncoder: Ranking;
}

function combine(base: BaseModel, adapted: Partial<AdaptedModel>): Models {
  const rankingFor = memoizeFor((judge: BaseModel | BaseModel['withEncoder']): Ranking => ({
    ranker: Weights.of(base.ranker, judge === base ? undefined : judge.ranker, adapted.ranker),
    confidence: Weights.of(judge.confidence, adapted.confidence),
    missing: Weights.of(judge.missing, adapted.missing),
  }));
  return {
    base,
    classifier: Weights.of(base.classifier, adapted.classifier),
    linker: Weights.of(base.linker, adapted.linker),
    answerOrder: Weights.of(base.answerOrder, adapted.answerOrder),
    builtIn: rankingFor(base),
    get withEncoder(): Ranking {
      return rankingFor(base.withEncoder);
    },
  };
}

const untrained = {};
const combined = memoizeFor((base: BaseModel) =>
  memoizeFor((adapted: Partial<AdaptedModel>) => combine(base, adapted)),
);

export function modelsOf(context: Pick<PipelineContext, 'base' | 'adapted'>): Models {
  return combined(context.base ?? builtInModel())(context.adapted ?? untrained);
}

/** The weights that give the final order of readings. */
export function rankingOf(context: PipelineContext): Ranking {
  return modelsOf(context)[context.neural.ranker ? 'withEncoder' : 'builtIn'];
}
