import { existsSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { FragError } from '../../api/FragError.js';
import {
  catalogueEntry,
  type CatalogueEntry,
  type Hardware,
  type ModelInfo,
  type Recommendation,
} from '../../api/models.js';
import { resourcePath } from '../../runtime/packagePaths.js';
import { withStorageErrors } from '../../runtime/storageError.js';
import { addLocalModel } from './addLocalModel.js';
import { type DownloadContext, downloadModel } from './download/downloadModel.js';
import { defaultHub, type Hub } from './download/listHubFiles.js';
import type { ModelManager } from './ModelManager.js';
import { estimateMemory } from './modelMemory.js';
import { lookUpModel, requireFreeName, rolesByKind } from './ModelRegistry.js';
import { type Listing, readCatalogue } from './readCatalogue.js';
import { type Candidate, placeFor, recommendModels } from './recommendModels.js';
import { surveyHardware } from './surveyHardware.js';

export interface CatalogueOptions {
  /** Default: `HF_ENDPOINT`, else Hugging Face. */
  hub?: Hub;
  /** Default: resources/catalogue.json. */
  catalogue?: () => Promise<Listing[]>;
  /** Default: this machine's. */
  hardware?: Hardware;
  /** Holds a folder for each model that came with the app. Default: resources/carried, which the installers fill. */
  carried?: string;
}

/** The models that can be had by name: which of them fit this machine, and fetching them. */
export class Catalogue {
  readonly listings: () => Promise<Listing[]>;
  private surveyed: Hardware | undefined;

  constructor(
    private readonly manager: ModelManager,
    private readonly options: CatalogueOptions,
  ) {
    this.listings = options.catalogue ?? readCatalogue;
    this.surveyed = options.hardware;
  }

  async entries(signal: AbortSignal): Promise<CatalogueEntry[]> {
    return (await this.candidates(await this.hardware(signal))).map((entry) => catalogueEntry.parse(entry));
  }

  async recommend(signal: AbortSignal): Promise<Recommendation> {
    const hardware = await this.hardware(signal);
    return recommendModels(await this.candidates(hardware), hardware, (await this.manager.read()).chosen);
  }

  /** Downloading a model again mends its files. */
  async download(name: string, context: DownloadContext): Promise<ModelInfo> {
    const { manager } = this;
    const listing = await this.find(name);
    const registered = await manager.read();
    const existing = lookUpModel(registered, name);
    if (existing?.kind === 'server' || !existing?.downloaded) requireFreeName(registered, name);
    const folder = manager.folderOf(listing.name);
    const path = join(folder, listing.files[0]!.path);
    const carried = this.carriedCopy(listing);
    // Copied, since an AppImage is mounted somewhere else at each launch.
    if (carried) await withStorageErrors(`write to ${folder}`, () => cp(carried, folder, { recursive: true }));
    else await downloadModel(listing, folder, this.options.hub ?? defaultHub(), context);
    if (!existing) return addLocalModel(manager, { path, name: listing.name, downloaded: true }, context.signal);
    await manager.loaded.forget(path);
    return manager.describe(existing);
  }

  /** Each model is put to use as soon as it is there, so a large download that fails costs the small ones nothing. */
  async setUp(names: string[], { signal, emit }: DownloadContext): Promise<ModelInfo[]> {
    const listings = await Promise.all(names.map((name) => this.find(name)));
    for (const { name, kind } of listings.sort((a, b) => a.bytes - b.bytes)) {
      const installed = (await this.manager.list()).find((model) => model.name.toLowerCase() === name);
      if (!installed || installed.problem) {
        await this.download(name, {
          signal,
          emit: (progress) => emit({ ...progress, phase: `${progress.phase} ${name}` }),
        });
      }
      await this.manager.registry.choose(rolesByKind[kind][0]!, name);
    }
    return this.manager.list();
  }

  private async hardware(signal: AbortSignal): Promise<Hardware> {
    this.surveyed ??= await surveyHardware(signal);
    const { device } = await this.manager.settings();
    return device === 'cpu' ? { ...this.surveyed, gpu: null } : this.surveyed;
  }

  private async candidates(hardware: Hardware): Promise<Candidate[]> {
    const registered = await this.manager.read();
    return (await this.listings()).map((listing) => {
      const installed = lookUpModel(registered, listing.name) !== undefined;
      const downloadBytes = installed || this.carriedCopy(listing) ? 0 : listing.bytes;
      const memoryBytes = estimateMemory(listing.kind, listing.bytes);
      return {
        ...listing,
        installed,
        downloadBytes,
        memoryBytes,
        fitsOn: placeFor(listing.kind, memoryBytes, hardware),
      };
    });
  }

  private async find(name: string): Promise<Listing> {
    const listings = await this.listings();
    const listing = listings.find((entry) => entry.name === name.toLowerCase());
    if (listing) return listing;
    const names = listings.map((entry) => entry.name).join(', ');
    throw new FragError('not-found', `The catalogue has no "${name}". It has: ${names}.`);
  }

  private carriedCopy({ name }: Listing): string | null {
    const folder = join(this.options.carried ?? resourcePath('carried'), name);
    return existsSync(folder) ? folder : null;
  }
}
