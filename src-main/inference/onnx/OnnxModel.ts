import type { InferenceSession, Tensor } from 'onnxruntime-node';
import { FragError } from '../../api/FragError.js';
import { firstLine } from '../firstLine.js';
import { unitVector } from '../vectors.js';
import { batchByLength, type BatchLimits } from './batchByLength.js';
import { complexChance, complexOutputs } from './complexChance.js';
import { findOnnxFiles } from './findOnnxFiles.js';
import { importOnnxRuntime, type OnnxRuntime } from './importOnnxRuntime.js';
import { poolTokens } from './poolTokens.js';
import { type OnnxConfig, readOnnxConfig } from './readOnnxConfig.js';
import type { OnnxGpu } from './surveyOnnxDevices.js';
import { TextTokenizer, type TokenRow } from './TextTokenizer.js';

export type OnnxKind = 'bi-encoder' | 'cross-encoder' | 'sequence-classifier';

export interface OnnxOptions {
  /** Default: cpu. */
  device?: OnnxGpu | 'cpu';
  /** Default: one for each physical core. */
  threads?: number;
}

const inputValues: Record<string, (row: TokenRow, position: number, padId: number) => number> = {
  input_ids: (row, position, padId) => row.ids[position] ?? padId,
  attention_mask: (row, position) => (position < row.ids.length ? 1 : 0),
  token_type_ids: (row, position) => row.types[position] ?? 0,
  position_ids: (_row, position) => position,
};

// An export with pooling built in also keeps its token vectors, so the pooled output comes first.
const preferredOutputs = ['sentence_embedding', 'logits', 'last_hidden_state', 'token_embeddings'];

function sessionOptions({ device = 'cpu', threads = 0 }: OnnxOptions): InferenceSession.SessionOptions {
  return {
    executionProviders: [device],
    intraOpNumThreads: threads,
    logSeverityLevel: 3,
    // The arena only grows, so one large batch would hold its memory for good.
    enableCpuMemArena: false,
    // DirectML does not support memory patterns.
    enableMemPattern: device !== 'dml',
    // Idle threads would spin on the cores that the graph search needs.
    extra: { session: { intra_op: { allow_spinning: '0' } } },
  };
}

/** A text model on one device. It blocks its thread while it runs, so the app keeps it in a child process. */
export class OnnxModel {
  kind: OnnxKind = 'bi-encoder';
  private complex: boolean[] = [];
  private readonly inputs: InferenceSession.TensorValueMetadata[];
  private readonly output: string;
  private readonly tokenizer: TextTokenizer;
  private readonly limits: BatchLimits;
  private readonly fixedLength: number | undefined;

  private constructor(
    private readonly runtime: OnnxRuntime,
    private readonly session: InferenceSession,
    readonly config: OnnxConfig,
  ) {
    const { inputNames, outputNames } = session;
    if (!inputNames.includes('input_ids') || inputNames.some((name) => !Object.hasOwn(inputValues, name))) {
      throw new Error(`it is no text encoder, since its inputs are ${inputNames.slice(0, 5).join(', ')}`);
    }
    this.inputs = session.inputMetadata.filter((input) => input.isTensor);
    this.output = preferredOutputs.find((name) => outputNames.includes(name)) ?? outputNames[0]!;
    const [rows, length] = this.inputs[0]!.shape;
    this.fixedLength = typeof length === 'number' ? length : undefined;
    // Without a mask, padding would change the result.
    const single = rows === 1 || !inputNames.includes('attention_mask');
    this.limits = { rows: single ? 1 : 64, tokens: 2048 };
    this.tokenizer = new TextTokenizer(config, Math.min(config.maxTokens, this.fixedLength ?? Infinity));
  }

  /** Loads the model and proves it, and the device, with a trial run. */
  static async load(path: string, options: OnnxOptions = {}): Promise<OnnxModel> {
    const files = await findOnnxFiles(path);
    const [runtime, config] = await Promise.all([importOnnxRuntime(), readOnnxConfig(files)]);
    let session: InferenceSession | undefined;
    try {
      session = await runtime.InferenceSession.create(files.model, sessionOptions(options));
      const model = new OnnxModel(runtime, session, config);
      await model.runTrial();
      return model;
    } catch (error) {
      await session?.release();
      const damaged = /protobuf|ModelProto|graph was found|opset/i.test(firstLine(error));
      const cause = damaged ? 'it is cut short, damaged or no ONNX model. Download it again' : firstLine(error);
      throw new FragError('model', `${files.model} cannot be run: ${cause}.`, { cause: error });
    }
  }

  /** Unit vectors. */
  async embed(texts: string[], kind: 'query' | 'passage'): Promise<Float32Array[]> {
    const prefix = this.config.prefixes[kind];
    return (await this.run(texts.map((text) => this.tokenizer.encode(prefix + text)))).map(unitVector);
  }

  /** The logits for each text, read as a pair with `query` if there is one. */
  logits(texts: string[], query?: string): Promise<Float32Array[]> {
    return this.run(
      texts.map((text) => (query === undefined ? this.tokenizer.encode(text) : this.tokenizer.encode(query, text))),
    );
  }

  /** The chance that each question is complex. */
  async classify(texts: string[]): Promise<Float32Array[]> {
    return (await this.logits(texts)).map((logits) => Float32Array.of(complexChance(logits, this.complex)));
  }

  release(): Promise<void> {
    return this.session.release();
  }

  /** The shape of the output tells the kinds apart. Two lengths at once prove batching and padding as well. */
  private async runTrial(): Promise<void> {
    const [values] = await this.logits(['Which river runs through the capital?', 'Which river runs through Peru?']);
    if (!values?.length) throw new Error('it gives no output');
    if (this.output !== 'logits' && values.length > 2) return;
    const { labels } = this.config;
    const complex = complexOutputs(labels, values.length);
    if (!complex && values.length > 1) {
      const named = labels.slice(0, 5).join(', ') || `${values.length} unnamed ones`;
      throw new Error(`its classes (${named}) are not "simple" and "complex". Name them in id2label of config.json`);
    }
    this.kind = complex ? 'sequence-classifier' : 'cross-encoder';
    this.complex = complex ?? [];
  }

  private async run(rows: TokenRow[]): Promise<Float32Array[]> {
    const results = new Array<Float32Array>(rows.length);
    const lengths = rows.map((row) => row.ids.length);
    for (const batch of batchByLength(lengths, this.limits)) {
      const feeds = this.feedsFor(batch.map((index) => rows[index]!));
      const { data, dims } = (await this.session.run(feeds, [this.output]))[this.output]!;
      if (!(data instanceof Float32Array)) throw new Error('its output is not 32-bit; use the fp32 or int8 export');
      if (dims.length > 2 && this.output === 'logits') throw new Error('it labels single words, not whole texts');
      const stride = data.length / batch.length;
      for (const [place, index] of batch.entries()) {
        const values = data.subarray(place * stride, (place + 1) * stride);
        const width = dims[2];
        results[index] = width
          ? poolTokens(values.subarray(0, lengths[index]! * width), width, this.config.pooling)
          : values.slice();
        if (!results[index].every(Number.isFinite)) throw new Error('it gives values that are not numbers');
      }
    }
    return results;
  }

  private feedsFor(rows: TokenRow[]): Record<string, Tensor> {
    const length = this.fixedLength ?? Math.max(1, ...rows.map((row) => row.ids.length));
    const dims = [rows.length, length];
    return Object.fromEntries(
      this.inputs.map(({ name, type }) => {
        const values = Int32Array.from({ length: rows.length * length }, (_, cell) =>
          inputValues[name]!(rows[Math.floor(cell / length)]!, cell % length, this.config.padId),
        );
        const { Tensor } = this.runtime;
        if (type === 'int32') return [name, new Tensor(values, dims)];
        if (type === 'float32') return [name, new Tensor(Float32Array.from(values), dims)];
        return [name, new Tensor(BigInt64Array.from(values, BigInt), dims)];
      }),
    );
  }
}
