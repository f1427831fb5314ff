import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { OnnxModel } from '../../../src-main/inference/onnx/OnnxModel.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { tinyClassifier, tinyEncoder, tinyOnnxModel, tinyReranker, vocabulary } from '../../support/tinyOnnxModel.js';

const write = (design, name = 'tiny') => tinyOnnxModel(join(temporaryFolder(), name), design);
const load = (design, name?) => OnnxModel.load(write(design, name), { threads: 1 });

/** The tokens that a vector of the tiny encoder was pooled from, with their weight beside the lightest. */
function tokensIn(vector) {
  const least = Math.min(...vector.filter((value) => value > 0));
  return Object.fromEntries(
    vocabulary.flatMap((word, at) => (vector[at] > 0 ? [[word, Math.round(vector[at] / least)]] : [])),
  );
}

describe('a cross-encoder', () => {
  it('reads the question as the first text of a pair, and the candidate as the second', async () => {
    const model = await load(tinyReranker);
    expect(model.kind).toBe('cross-encoder');
    const logits = await model.logits(['born', 'author author of', '', 'AUTHOR'], 'author who wrote');
    expect(logits.map(([logit]) => logit)).toEqual([0, 2, 0, 1]);
  });

  it('gives each text the same score in a padded batch as alone', async () => {
    const model = await load({ vectorOf: (word, type) => [vocabulary.indexOf(word) + 1 + 100 * type] });
    const texts = Array.from({ length: 150 }, (_, index) => 'born of '.repeat((index * 7) % 23));
    const alone = [];
    for (const text of texts) alone.push(...(await model.logits([text], 'who')));
    expect(await model.logits(texts, 'who')).toEqual(alone);
  });

  it.each([
    ['32-bit inputs', { int32: true }],
    ['a fixed shape', { shape: [1, 16] }],
  ])('follows a model with %s', async (_name, design) => {
    const model = await load({ ...tinyReranker, ...design });
    expect((await model.logits(['author', 'born'], 'who')).map(([logit]) => logit)).toEqual([1, 0]);
  });

  it('keeps to the length in the configuration', async () => {
    const files = { 'config.json': { model_type: 'xlm-roberta', max_position_embeddings: 12 } };
    const model = await load({ ...tinyReranker, files });
    // Ten positions, less three special tokens and the question's one.
    expect((await model.logits(['author '.repeat(100_000)], 'who'))[0][0]).toBe(6);
  });
});

describe('a sequence classifier', () => {
  const sigmoid = (logit) => 1 / (1 + Math.exp(-logit));
  const labelled = (...labels) => ({ 'config.json': { id2label: { ...labels } } });

  it.each([
    ['no names', {}, 1],
    ['default names', labelled('LABEL_0', 'LABEL_1'), 1],
    ['complex first', labelled('complex', 'simple'), -1],
    [
      'a file saved as UTF-16',
      { 'config.json': Buffer.from('\uFEFF{"id2label": {"0": "complex", "1": "simple"}}', 'utf16le') },
      -1,
    ],
    ['hop counts', labelled('2-hop', '3-hop'), 1],
  ])('finds the complex class with %s', async (_name, files, sign) => {
    const model = await load({ ...tinyClassifier, files });
    expect(model.kind).toBe('sequence-classifier');
    const [[plain], [nested]] = await model.classify(['who wrote', 'author of of']);
    expect(plain).toBeCloseTo(sigmoid(-sign));
    expect(nested).toBeCloseTo(sigmoid(3 * sign));
  });

  it('tells one logit named complex from a reranker', async () => {
    const model = await load({ vectorOf: (word) => [Number(word === 'of')], files: labelled('complex') });
    expect((await model.classify(['of of']))[0][0]).toBeCloseTo(sigmoid(2));
  });

  it('refuses classes that mean something else', async () => {
    await expect(load({ ...tinyClassifier, files: labelled('NEGATIVE', 'POSITIVE') })).rejects.toThrow(
      /NEGATIVE, POSITIVE.*id2label/,
    );
  });
});

describe('a bi-encoder', () => {
  const pooling = (mode) => ({ '1_Pooling/config.json': { [`pooling_mode_${mode}`]: true } });
  const mean = { '[CLS]': 1, '[SEP]': 1, who: 2 };

  it.each([
    ['the mean by default', 'tiny', {}, mean],
    ['its own pooling', 'tiny', pooling('cls_token'), { '[CLS]': 1 }],
    ['the maximum', 'tiny', pooling('max_tokens'), { ...mean, who: 1 }],
    ['the last token', 'tiny', pooling('lasttoken'), { '[SEP]': 1 }],
    [
      'its own prefix',
      'tiny',
      { 'config_sentence_transformers.json': { prompts: { query: 'of ' } } },
      { ...mean, of: 1 },
    ],
    ["E5's prefix", 'e5-small-v2', {}, { ...mean, query: 1, ':': 1 }],
    ["BGE's pooling", 'tiny', { 'config.json': { _name_or_path: 'BAAI/bge-small-en' } }, { '[CLS]': 1 }],
  ])('uses %s, and ignores padding', async (_name, folder, files, tokens) => {
    const model = await load({ ...tinyEncoder, files }, folder);
    const [vector] = await model.embed(['who who', 'who wrote born'], 'query');
    expect(model.kind).toBe('bi-encoder');
    expect(tokensIn(vector)).toEqual(tokens);
    expect(Math.hypot(...vector)).toBeCloseTo(1);
  });

  it('feeds only the inputs that the model has, and takes a pooled output as it is', async () => {
    const model = await load({ ...tinyEncoder, output: 'sentence_embedding', inputs: ['input_ids', 'attention_mask'] });
    expect(tokensIn((await model.embed(['who who'], 'passage'))[0])).toEqual(mean);
  });

  it('is found in the layout of a hub repository', async () => {
    const folder = write(tinyEncoder);
    mkdirSync(join(folder, 'onnx'));
    renameSync(join(folder, 'model.onnx'), join(folder, 'onnx', 'model_quantized.onnx'));
    writeFileSync(join(folder, 'onnx', 'model_fp16.onnx'), 'not this one');
    expect((await OnnxModel.load(folder)).kind).toBe('bi-encoder');
  });
});

describe('a wrong file', () => {
  it.each([
    ['cut short', 'model.onnx', (bytes) => bytes.subarray(0, bytes.length / 2), /cut short/],
    ['empty', 'model.onnx', () => '', /cut short/],
    ['a web page', 'model.onnx', () => '<html>Not found</html>', /no ONNX model/],
    ['a pointer', 'model.onnx', () => 'version https://git-lfs.github.com/spec/v1\n', /Download it again/],
    ['a cut tokenizer', 'tokenizer.json', (bytes) => bytes.subarray(0, 99), /tokenizer.json is damaged/],
    ['another JSON file', 'tokenizer.json', () => '{"a": 1}', /tokenizer.json is damaged/],
  ])('is explained: %s', async (_name, file, spoil, message) => {
    const folder = write(tinyEncoder);
    writeFileSync(join(folder, file), spoil(readFileSync(join(folder, file))));
    await expect(OnnxModel.load(folder)).rejects.toThrow(message);
  });

  it('is explained: no tokenizer, no text model, or no numbers', async () => {
    const folder = write(tinyEncoder);
    rmSync(join(folder, 'tokenizer.json'));
    await expect(OnnxModel.load(folder)).rejects.toThrow(/no tokenizer.json/);
    await expect(load({ ...tinyEncoder, inputs: ['pixel_values'] })).rejects.toThrow(/no text encoder.*pixel_values/);
    await expect(load({ vectorOf: () => [NaN] })).rejects.toThrow(/not numbers/);
  });
});
