import { readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { FragError } from '../../api/FragError.js';
import { unlessMissing, withStorageErrors } from '../../runtime/storageError.js';
import { firstLine } from '../firstLine.js';
import type { OnnxFiles } from './findOnnxFiles.js';

export type Pooling = 'mean' | 'cls' | 'max' | 'last';

/** What a model's own files say about how to feed and read it. */
export interface OnnxConfig {
  tokenizer: object;
  tokenizerConfig: object;
  maxTokens: number;
  padId: number;
  pooling: Pooling;
  prefixes: { query: string; passage: string };
  /** The names of a classifier's outputs, in order; empty when the model gives none. */
  labels: string[];
}

const limit = z.number().nullish();
const tokenizerFile = z.looseObject({
  model: z.custom<object>((model) => typeof model === 'object' && model !== null),
  truncation: z.object({ max_length: limit }).nullish(),
  padding: z.object({ pad_id: z.number() }).nullish(),
});
const tokenizerConfigFile = z.looseObject({ model_max_length: limit });
const configFile = z.object({
  _name_or_path: z.string().nullish(),
  model_type: z.string().nullish(),
  max_position_embeddings: limit,
  pad_token_id: z.number().nullish(),
  id2label: z.record(z.string(), z.string()).optional(),
});
const sentenceConfigFile = z.object({ max_seq_length: limit });
const promptsFile = z.object({ prompts: z.record(z.string(), z.string()).optional() });
const poolingFile = z.record(z.string(), z.unknown());

const poolingKeys: [string, Pooling][] = [
  ['pooling_mode_cls_token', 'cls'],
  ['pooling_mode_mean_tokens', 'mean'],
  ['pooling_mode_max_tokens', 'max'],
  ['pooling_mode_lasttoken', 'last'],
];

// ONNX exports often leave out the sentence-transformers files. These families then need what their model cards say.
const families: { name: RegExp; pooling: Pooling; query: string; passage: string }[] = [
  { name: /(^|[^a-z0-9])e5([^a-z0-9]|$)/i, pooling: 'mean', query: 'query: ', passage: 'passage: ' },
  { name: /(^|[^a-z0-9])bge([^a-z0-9]|$)/i, pooling: 'cls', query: '', passage: '' },
];

// Questions and paths are short, and attention's memory grows with the square of the length.
const longestUsefulInput = 512;

/** Windows tools save an edited file with a byte-order mark, or as UTF-16. */
function decode(bytes: Buffer): string {
  const little = bytes[0] === 0xff || bytes[1] === 0;
  return new TextDecoder(little ? 'utf-16le' : bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : 'utf-8').decode(
    bytes,
  );
}

async function readJson<Schema extends z.ZodType>(path: string, schema: Schema): Promise<z.output<Schema>> {
  const bytes = await withStorageErrors(`read ${path}`, () => unlessMissing(readFile(path)));
  try {
    return schema.parse(bytes ? JSON.parse(decode(bytes)) : {});
  } catch (error) {
    const field = error instanceof z.ZodError && error.issues[0]?.path.join('.');
    const syntax =
      error instanceof SyntaxError ? `it is cut short or not JSON (${firstLine(error)})` : 'it is no object';
    const cause = field ? `"${field}" is missing or wrong` : syntax;
    throw new FragError('bad-file', `${path} is damaged: ${cause}. Mend it, or download it again.`, { cause: error });
  }
}

function positionLimit(config: z.output<typeof configFile>): number | undefined {
  if (!config.max_position_embeddings) return undefined;
  // These architectures number positions from after the padding index.
  return config.max_position_embeddings - (/roberta|camembert|mpnet/.test(config.model_type ?? '') ? 2 : 0);
}

export async function readOnnxConfig(files: OnnxFiles): Promise<OnnxConfig> {
  const folder = basename(files.folder) === 'onnx' ? dirname(files.folder) : files.folder;
  const [tokenizer, tokenizerConfig, config, sentenceConfig, { prompts = {} }, pooling] = await Promise.all([
    readJson(files.tokenizer, tokenizerFile),
    readJson(join(files.folder, 'tokenizer_config.json'), tokenizerConfigFile),
    readJson(join(files.folder, 'config.json'), configFile),
    readJson(join(folder, 'sentence_bert_config.json'), sentenceConfigFile),
    readJson(join(folder, 'config_sentence_transformers.json'), promptsFile),
    readJson(join(folder, '1_Pooling', 'config.json'), poolingFile),
  ]);
  const names = [config._name_or_path ?? '', basename(folder), basename(files.model)];
  const family = families.find(({ name }) => names.some((candidate) => name.test(candidate)));
  const limits = [
    sentenceConfig.max_seq_length ?? tokenizer.truncation?.max_length,
    tokenizerConfig.model_max_length,
    positionLimit(config),
  ];
  return {
    tokenizer,
    tokenizerConfig,
    maxTokens: Math.min(...limits.map((value) => value || longestUsefulInput), longestUsefulInput),
    padId: config.pad_token_id ?? tokenizer.padding?.pad_id ?? 0,
    pooling: poolingKeys.find(([key]) => pooling[key] === true)?.[1] ?? family?.pooling ?? 'mean',
    prefixes: {
      query: prompts.query || (family?.query ?? ''),
      passage: prompts.passage || prompts.document || (family?.passage ?? ''),
    },
    labels: Object.values(config.id2label ?? {}),
  };
}
