import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import onnxProto from 'onnx-proto';

const { ModelProto, TensorProto, AttributeProto } = onnxProto.onnx;
const { FLOAT, INT32, INT64 } = TensorProto.DataType;

export const vocabulary = ['[PAD]', '[UNK]', '[CLS]', '[SEP]', 'who', 'wrote', 'author', 'born', 'of', 'query', ':'];

const special = (id, type) => ({ SpecialToken: { id, type_id: type } });
const sequence = (id, type) => ({ Sequence: { id, type_id: type } });
const single = [special('[CLS]', 0), sequence('A', 0), special('[SEP]', 0)];

export const tinyTokenizer = {
  added_tokens: vocabulary.slice(0, 4).map((content, id) => ({ id, content, special: true, normalized: false })),
  normalizer: { type: 'BertNormalizer', lowercase: true },
  pre_tokenizer: { type: 'BertPreTokenizer' },
  post_processor: { type: 'TemplateProcessing', single, pair: [...single, sequence('B', 1), special('[SEP]', 1)] },
  decoder: null,
  model: {
    type: 'WordPiece',
    unk_token: '[UNK]',
    continuing_subword_prefix: '##',
    vocab: Object.fromEntries(vocabulary.map((word, id) => [word, id])),
  },
};

function graphOf({ vectorOf, output = 'logits', inputs, int32 = false, shape = ['batch', 'length'] }) {
  const names = inputs ?? ['input_ids', 'attention_mask', 'token_type_ids'];
  const rows = [0, 1].flatMap((type) => vocabulary.map((word) => vectorOf(word, type)));
  const width = rows[0].length;
  const value = (name, elemType, dims) => {
    const dim = dims.map((size) => (typeof size === 'number' ? { dimValue: size } : { dimParam: size }));
    return { name, type: { tensorType: { elemType, shape: { dim } } } };
  };
  const node = (opType, input, result, numbers = {}) => {
    const attribute = Object.entries(numbers).map(([name, i]) => ({ name, i, type: AttributeProto.AttributeType.INT }));
    return { opType, input, output: [result], attribute };
  };
  const pooled = output !== 'last_hidden_state';
  const nodes = [
    node('Cast', [names[0]], 'ids', { to: INT64 }),
    names[2] ? node('Cast', [names[2]], 'types', { to: INT64 }) : node('Sub', ['ids', 'ids'], 'types'),
    node('Mul', ['types', 'size'], 'shift'),
    node('Add', ['ids', 'shift'], 'rows'),
    node('Gather', ['table', 'rows'], pooled ? 'vectors' : output),
  ];
  if (pooled) {
    nodes.push(
      node('Cast', [names[1]], 'mask', { to: FLOAT }),
      node('Unsqueeze', ['mask', 'lastAxis'], 'weights'),
      node('Mul', ['vectors', 'weights'], 'masked'),
      node('ReduceSum', ['masked', 'tokenAxis'], output, { keepdims: 0 }),
    );
  }
  return {
    name: 'tiny',
    node: nodes,
    input: names.map((name) => value(name, int32 ? INT32 : INT64, shape)),
    output: [value(output, FLOAT, pooled ? [shape[0], width] : [...shape, width])],
    initializer: [
      { name: 'table', dataType: FLOAT, dims: [rows.length, width], floatData: rows.flat() },
      { name: 'size', dataType: INT64, dims: [], int64Data: [vocabulary.length] },
      { name: 'tokenAxis', dataType: INT64, dims: [1], int64Data: [1] },
      { name: 'lastAxis', dataType: INT64, dims: [1], int64Data: [2] },
    ],
  };
}

/**
 * Writes a real ONNX model whose result can be worked out by hand: each token gets `vectorOf(word, type)`, and any
 * output but `last_hidden_state` is the sum of those that the mask lets through.
 */
export function tinyOnnxModel(folder: string, { files = {}, ...design }) {
  const model = ModelProto.encode({ irVersion: 8, opsetImport: [{ version: 13 }], graph: graphOf(design) }).finish();
  for (const [name, content] of Object.entries({ 'model.onnx': model, 'tokenizer.json': tinyTokenizer, ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content instanceof Uint8Array ? content : JSON.stringify(content));
  }
  return folder;
}

/** Scores 1 for each "author" in the second text of a pair. */
export const tinyReranker = { vectorOf: (word, type) => [Number(type === 1 && word === 'author')] };

/** Each "of" makes a question more complex. */
export const tinyClassifier = { vectorOf: (word) => [word === '[CLS]' ? 1 : 0, word === 'of' ? 2 : 0] };

export const tinyEncoder = {
  output: 'last_hidden_state',
  vectorOf: (word) => vocabulary.map((other) => Number(other === word)),
};
