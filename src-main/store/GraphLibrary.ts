import { mkdir, readdir, rename, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { FragError } from '../api/FragError.js';
import type { GraphDetails, GraphSummary } from '../api/graphs.js';
import type { Credentials, SparqlEndpoint } from '../api/remote.js';
import { withoutEnds } from '../graph/edgeNodes.js';
import { makeFolder } from '../runtime/makeFolder.js';
import { withStorageErrors } from '../runtime/storageError.js';
import { withFileLock } from '../runtime/withFileLock.js';
import { flushPath } from '../runtime/writeFileAtomic.js';
import { type FolderState, GraphFolder, summaryOf } from './library/GraphFolder.js';
import { GraphFolders, normalName } from './library/GraphFolders.js';
import type { LocalData, Manifest } from './library/manifest.js';
import { randomId, Staging } from './library/Staging.js';
import { type StoredGraph, withSwitches } from './StoredGraph.js';
import { readSnapshot } from './snapshot/readSnapshot.js';
import type { GraphContents } from './snapshot/Snapshot.js';
import { snapshotFile } from './snapshot/snapshotLayout.js';

export interface ImportOptions {
  /** `create` refuses a name in use; `replace` and `add` keep the user's files. Either makes a graph that is missing. */
  mode: 'create' | 'replace' | 'add';
  sample?: boolean;
}

/** The named graphs of one data folder. Any number of processes may share it: readers take no lock, and writers a short one. */
export class GraphLibrary {
  private readonly home: string;
  private readonly folders: GraphFolders;
  private readonly staging: Staging;

  constructor(home: string) {
    this.home = resolve(home);
    this.folders = new GraphFolders(join(this.home, 'graphs'));
    this.staging = new Staging(join(this.home, 'staging'));
  }

  async list(): Promise<GraphSummary[]> {
    return (await this.folders.all()).map(summaryOf);
  }

  async find(name: string): Promise<StoredGraph | null> {
    const state = await this.folders.find(name);
    if (state?.problem) throw state.problem;
    return state && state.folder.describe(state.manifest);
  }

  async get(name: string): Promise<StoredGraph> {
    const { folder, manifest } = await this.folders.requireReadable(name);
    return folder.describe(manifest);
  }

  /** Reads from a local graph's data folder, starting again if another process replaces the graph meanwhile. */
  async readData<Result>(
    stored: StoredGraph,
    read: (folder: string, stored: StoredGraph) => Promise<Result>,
  ): Promise<Result> {
    if (stored.dataFolder === null) {
      throw new FragError('invalid-input', `The graph "${stored.name}" is remote, so its facts are not stored here.`);
    }
    try {
      return await read(stored.dataFolder, stored);
    } catch (error) {
      const state = (await this.folders.all()).find(({ folder }) => folder.key === stored.key);
      if (state === undefined) throw new FragError('not-found', `The graph "${stored.name}" has been deleted.`);
      if (state.problem) throw state.problem;
      const current = await state.folder.describe(state.manifest);
      if (current.dataFolder === stored.dataFolder) throw error;
      return this.readData(current, read);
    }
  }

  /** A remote graph's relations are not known here, so its list is empty. */
  async details(name: string): Promise<GraphDetails> {
    const graph = await this.get(name);
    if (graph.remote) return { ...graph.summary, relationList: [], files: [] };
    return this.readData(graph, async (folder, stored) => {
      const { relations, files } = await readContents(folder);
      const relationList = withSwitches(withoutEnds(relations).relations, stored)
        .map(({ id, name, triples, bookkeeping, searched }) => ({ id, name, triples, bookkeeping, searched }))
        .sort((a, b) => b.triples - a.triples);
      return { ...stored.summary, relationList, files };
    });
  }

  /** Has `write` fill an empty folder, then makes that the graph's data in one step. For `add`, `base` is the present data. */
  importGraph<Result>(
    name: string,
    { mode, sample = false }: ImportOptions,
    write: (folder: string, base: string | null) => Promise<Result>,
  ): Promise<Result> {
    return withStorageErrors(`store the graph in ${this.home}`, async () => {
      await this.sweep();
      const before = await this.importTarget(name, mode);
      const base = before?.manifest.data?.folder;
      const requireSameBase = (target: ImportTarget): void => {
        if (mode !== 'add' || target?.manifest.data?.folder === base) return;
        throw new FragError('busy', `The graph "${name}" changed while the files were being added. Add them again.`);
      };
      return this.staging.use(async (staged) => {
        const folder = `data-${randomId()}`;
        await mkdir(join(staged, folder));
        const result = await write(
          join(staged, folder),
          mode === 'add' && base ? join(before.folder.path, base) : null,
        ).catch(async (error: unknown) => {
          requireSameBase(await this.importTarget(name, mode));
          throw error;
        });
        const data = await measureData(staged, folder);
        await this.locked(async () => {
          const target = await this.importTarget(name, mode);
          requireSameBase(target);
          if (target === null) return this.create(staged, { ...newManifest(name), sample, data });
          await rename(join(staged, folder), join(target.folder.path, folder));
          await flushPath(target.folder.path, 'folder');
          const manifest = { ...target.manifest, updatedAt: new Date().toISOString(), sample, data };
          await target.folder.write(manifest);
          await discardStaleData(target.folder, staged);
        });
        return result;
      });
    });
  }

  /** Over a remote graph of this name it changes the address and credentials, and keeps the user's files. */
  async addRemote(
    name: string,
    endpoint: SparqlEndpoint,
    credentials?: Credentials,
    triples = 0,
  ): Promise<GraphSummary> {
    await this.locked(async () => {
      const existing = await this.folders.find(name);
      const remote = { endpoint, triples };
      if (existing === null) {
        return this.staging.use(async (staged) => {
          await new GraphFolder(staged).writeCredentials(credentials);
          await this.create(staged, { ...newManifest(name), remote });
        });
      }
      if (!existing.manifest?.remote) throw nameInUse(name);
      // In this order no moment pairs one server's secret with another's address.
      await existing.folder.writeCredentials(undefined);
      await existing.folder.write({ ...existing.manifest, remote });
      await existing.folder.writeCredentials(credentials);
      await existing.folder.write({ ...existing.manifest, remote, updatedAt: new Date().toISOString() });
    });
    return (await this.get(name)).summary;
  }

  async rename(name: string, newName: string): Promise<GraphSummary> {
    await this.locked(async () => {
      const { folder, manifest } = await this.folders.requireReadable(name);
      const holder = await this.folders.find(newName);
      if (holder && holder.folder.key !== folder.key) throw nameInUse(newName);
      await folder.write({ ...manifest, name: normalName(newName) });
    });
    return (await this.get(newName)).summary;
  }

  async setSearched(name: string, relation: string, searched: boolean): Promise<void> {
    const { endpoint, relationList } = await this.details(name);
    if (endpoint === null && !relationList.some(({ id }) => id === relation)) {
      throw new FragError('not-found', `The graph "${name}" has no relation "${relation}".`);
    }
    await this.locked(async () => {
      const { folder, manifest } = await this.folders.requireReadable(name);
      const others = manifest.switches.filter((choice) => choice.relation !== relation);
      await folder.write({ ...manifest, switches: [...others, { relation, searched }] });
    });
  }

  /** Takes the user's files with it. A damaged graph can be deleted; a newer version's cannot. */
  async delete(name: string): Promise<void> {
    await withStorageErrors(`delete the graph "${name}"`, () =>
      this.staging.use((bin) =>
        this.locked(async () => {
          const { folder, problem } = await this.folders.require(name);
          if (problem?.code === 'newer-version') throw problem;
          await rename(folder.path, join(bin, folder.key));
          await flushPath(this.folders.path, 'folder');
        }),
      ),
    );
  }

  /** Clears what killed processes left. Never fails: on a read-only disk there is nothing to be done about them. */
  async sweep(): Promise<void> {
    await this.staging.sweep().catch(() => {});
    for (const { folder, manifest } of await this.folders.all().catch((): FolderState[] => [])) {
      if (manifest) await this.sweepFolder(folder, manifest).catch(() => {});
    }
  }

  private async sweepFolder(folder: GraphFolder, manifest: Manifest): Promise<void> {
    // Some ways of copying a graph's folder leave out an empty one within it.
    await mkdir(folder.userFolder).catch(() => {});
    await folder.clearAbandonedWrites(manifest);
    if ((await folder.staleData()).length === 0) return;
    await this.staging.use((bin) => this.locked(() => discardStaleData(folder, bin)));
  }

  private locked<Result>(work: () => Promise<Result>): Promise<Result> {
    return withFileLock(this.folders.path, () => withStorageErrors(`change the graphs in ${this.home}`, work));
  }

  private async importTarget(name: string, mode: ImportOptions['mode']): Promise<ImportTarget> {
    const state = await this.folders.find(name);
    if (state === null) return null;
    if (state.problem) throw state.problem;
    if (mode === 'create') throw nameInUse(name);
    if (state.manifest.remote) {
      throw new FragError(
        'invalid-input',
        `The graph "${name}" is remote, so files cannot go into it. Choose another name.`,
      );
    }
    return state;
  }

  private async create(staged: string, manifest: Manifest): Promise<void> {
    const folder = new GraphFolder(staged);
    await mkdir(folder.userFolder);
    await folder.write(manifest);
    await makeFolder(this.folders.path);
    await rename(staged, this.folders.newPath(manifest.name));
    await flushPath(this.folders.path, 'folder');
  }
}

type ImportTarget = { folder: GraphFolder; manifest: Manifest } | null;

/** Moving is quick, which keeps the lock short. What Windows holds open stays for a later sweep. */
async function discardStaleData(folder: GraphFolder, bin: string): Promise<void> {
  for (const path of await folder.staleData()) await rename(path, join(bin, basename(path))).catch(() => {});
}

function nameInUse(name: string): FragError {
  return new FragError('already-exists', `There is already a graph named "${name}". Choose another name.`);
}

function newManifest(name: string): Manifest {
  const now = new Date().toISOString();
  return {
    name: normalName(name),
    createdAt: now,
    updatedAt: now,
    sample: false,
    data: null,
    remote: null,
    switches: [],
  };
}

function readContents(folder: string): Promise<GraphContents> {
  return readSnapshot(folder, async (file) => {
    await file.close();
    return file.header.contents;
  });
}

async function measureData(parent: string, folder: string): Promise<LocalData> {
  const path = join(parent, folder);
  const { entities, relations: stored } = await readContents(path);
  const { triples, relations } = withoutEnds(stored);
  const sizes = await Promise.all((await readdir(path)).map(async (file) => (await stat(join(path, file))).size));
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  const { size: snapshotBytes } = await stat(snapshotFile(path));
  return { folder, triples, entities, relations: relations.length, bytes, snapshotBytes };
}
