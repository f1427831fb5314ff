import { GgufGenerator } from '../../inference/llama/GgufGenerator.js';
import type { ModelOptions, ModelStatus } from '../../inference/ModelProcess.js';
import { OnnxProcess } from '../../inference/onnx/OnnxProcess.js';
import { fileStamp } from '../../runtime/fileStamp.js';

type Running = GgufGenerator | OnnxProcess;

/** The models' processes, one for each file. A process that has stopped still tells which device it used. */
export class LoadedModels {
  private readonly byPath = new Map<string, { key: string; model: Running }>();
  /** Replaced, but perhaps still finishing a question. */
  private readonly replaced = new Set<Running>();

  onnx(options: ModelOptions): OnnxProcess {
    return this.obtain(OnnxProcess, options);
  }

  /** Two language models seldom fit in memory together, so this one displaces the last. */
  gguf(options: ModelOptions): GgufGenerator {
    const generator = this.obtain(GgufGenerator, options);
    for (const { model } of this.byPath.values()) {
      if (model instanceof GgufGenerator && model !== generator) void model.setWanted(false);
    }
    return generator;
  }

  statusOf(path: string): (ModelStatus & { loaded: boolean }) | null {
    const model = this.byPath.get(path)?.model;
    return model ? { ...model.status, loaded: model.processId !== undefined } : null;
  }

  async keepOnly(paths: string[]): Promise<void> {
    await Promise.all([...this.byPath].map(([path, { model }]) => paths.includes(path) || model.setWanted(false)));
  }

  async forget(path: string): Promise<void> {
    const model = this.byPath.get(path)?.model;
    this.byPath.delete(path);
    if (model) await halt(model);
  }

  async close(): Promise<void> {
    await Promise.all([...[...this.byPath.keys()].map((path) => this.forget(path)), ...[...this.replaced].map(halt)]);
  }

  private obtain<Model extends Running>(Kind: new (options: ModelOptions) => Model, options: ModelOptions): Model {
    const key = [options.name, options.device, fileStamp(options.path)].join('\n');
    const old = this.byPath.get(options.path);
    if (old?.key === key && old.model instanceof Kind) {
      void old.model.setWanted(true);
      return old.model;
    }
    if (old) {
      for (const model of this.replaced) if (model.processId === undefined) this.replaced.delete(model);
      this.replaced.add(old.model);
      void old.model.setWanted(false);
    }
    const model = new Kind(options);
    this.byPath.set(options.path, { key, model });
    return model;
  }
}

async function halt(model: Running): Promise<void> {
  await model.setWanted(false);
  await model.stop();
}
