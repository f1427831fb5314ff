import type { AdaptedModel } from '../learning/AdaptedModel.js';
import { type BaseModel, builtInModel, builtInReranker, styles } from '../learning/BaseModel.js';
import { Weights } from '../learning/Weights.js';
import { memoize, memoizeFor } from '../text/memoize.js';
import type { Lexicon } from './lexicon/Lexicon.js';
import type { PipelineContext } from './PipelineContext.js';

/** The built-in models with one graph's training added. */
export interface Models {
  base: BaseModel;
  /** How many hops a question needs. */
  classifier: Weights;
  /** Which entity a name means. */
  linker: Weights;
  /** Which reading is meant. */
  parserFor(lexicon: Pick<Lexicon, 'styles'>): Weights;
  /** Which words can be left out. */
  idle: Weights;
  /** How likely the best reading is to be right. */
  judge: Weights;
  /** The head on a ranking model. */
  reranker: Weights;
}

function combine(base: BaseModel, adapted: Partial<AdaptedModel>): Models {
  const withLayers = memoize(3, (count: number) =>
    Weights.of(base.parser, ...styles.slice(0, count).map((style) => base.byStyle[style]), adapted.parser),
  );
  return {
    base,
    classifier: Weights.of(base.classifier, adapted.classifier),
    linker: Weights.of(base.linker, adapted.linker),
    parserFor: (lexicon) => withLayers(lexicon.styles.length),
    idle: Weights.of(base.idle, adapted.idle),
    judge: Weights.of(base.judge, adapted.judge),
    reranker: Weights.of(builtInReranker(), adapted.reranker),
  };
}

const untrained = {};
const combined = memoizeFor((base: BaseModel) =>
  memoizeFor((adapted: Partial<AdaptedModel>) => combine(base, adapted)),
);

export function modelsOf(context: Pick<PipelineContext, 'base' | 'adapted'>): Models {
  return combined(context.base ?? builtInModel())(context.adapted ?? untrained);
}
