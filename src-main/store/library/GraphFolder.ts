import { readdir, readFile, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { FragError } from '../../api/FragError.js';
import type { GraphSummary } from '../../api/graphs.js';
import type { Credentials } from '../../api/remote.js';
import { newerVersionError, VersionedFile } from '../../runtime/VersionedFile.js';
import { clearAbandonedWrites } from '../../runtime/writeFileAtomic.js';
import { dataFolderName, type Manifest, manifestFormat, type Secrets, secretsFormat } from './manifest.js';
import type { StoredGraph } from '../StoredGraph.js';

export type FolderState = { folder: GraphFolder; name: string } & (
  { manifest: Manifest; problem: null } | { manifest: null; problem: FragError }
);

/** One graph's folder. Its manifest says which data is current, so replacing the manifest is what commits a change. */
export class GraphFolder {
  readonly key: string;
  readonly userFolder: string;
  private readonly manifestFile: VersionedFile<Manifest>;
  /** Read only when the manifest is lost, which would otherwise cut the graph's labels off from its name. */
  private readonly spareFile: VersionedFile<Manifest>;
  private readonly secretsFile: VersionedFile<Secrets>;

  constructor(readonly path: string) {
    this.key = basename(path);
    this.userFolder = join(path, 'user');
    this.manifestFile = new VersionedFile(join(path, 'graph.json'), manifestFormat);
    this.spareFile = new VersionedFile(join(path, 'graph.spare.json'), manifestFormat);
    this.secretsFile = new VersionedFile(join(path, 'credentials.json'), secretsFormat);
  }

  /** Null when the folder holds no graph. */
  async read(): Promise<FolderState | null> {
    let problem: FragError | null = null;
    for (const file of [this.manifestFile, this.spareFile]) {
      try {
        const manifest = await file.read();
        if (manifest !== null) return { folder: this, name: manifest.name, manifest, problem: null };
      } catch (error) {
        if (!(error instanceof FragError)) throw error;
        problem ??= error;
        if (error.code === 'newer-version') break;
      }
    }
    if (problem === null) return null;
    const name = await this.guessName();
    if (problem.code === 'newer-version') problem = newerVersionError(`The graph "${name}"`);
    return { folder: this, name, manifest: null, problem };
  }

  /** Hold the library's lock, and write only over a state that has a manifest. */
  async write(manifest: Manifest): Promise<void> {
    await replace(this.manifestFile, manifest);
    // The change is committed by now. A spare that could not follow must not outlive the data that it names.
    await replace(this.spareFile, manifest).catch(() => rm(this.spareFile.path, { force: true }));
  }

  writeCredentials(credentials: Credentials | undefined): Promise<void> {
    return credentials ? this.secretsFile.write({ credentials }) : rm(this.secretsFile.path, { force: true });
  }

  async describe(manifest: Manifest): Promise<StoredGraph> {
    const { name, data, remote, switches } = manifest;
    return {
      key: this.key,
      name,
      revision: JSON.stringify([this.key, data?.folder ?? manifest.updatedAt, switches]),
      userFolder: this.userFolder,
      dataFolder: data && join(this.path, data.folder),
      snapshotBytes: data?.snapshotBytes ?? 0,
      remote: remote && { endpoint: remote.endpoint, ...(await this.secretsFile.read()) },
      switches: new Map(switches.map(({ relation, searched }) => [relation, searched])),
      summary: summaryOf({ folder: this, name, manifest, problem: null }),
    };
  }

  /** Removes the files that killed writers left half done. */
  async clearAbandonedWrites({ data }: Manifest): Promise<void> {
    await clearAbandonedWrites(this.path);
    if (data) await clearAbandonedWrites(join(this.path, data.folder));
  }

  /** Data that the manifest does not name. Without the library's lock, it may be about to. */
  async staleData(): Promise<string[]> {
    // A spare may be a step behind, so while it stands in, nothing is known to be stale.
    const manifest = await this.manifestFile.read().catch(() => null);
    if (manifest === null) return [];
    return (await readdir(this.path))
      .filter((entry) => dataFolderName.test(entry) && entry !== manifest.data?.folder)
      .map((entry) => join(this.path, entry));
  }

  private async guessName(): Promise<string> {
    try {
      const { name } = JSON.parse(await readFile(this.manifestFile.path, 'utf8')) as { name?: unknown };
      return typeof name === 'string' ? name : this.key;
    } catch {
      return this.key;
    }
  }
}

/** Writes over a damaged file too, since its twin has stood in for it. */
async function replace(file: VersionedFile<Manifest>, manifest: Manifest): Promise<void> {
  const isDamaged = await file.read().then(
    () => false,
    (error: FragError) => error.code === 'storage',
  );
  if (isDamaged) await rm(file.path, { force: true });
  await file.write(manifest);
}

export function summaryOf({ name, manifest, problem }: FolderState): GraphSummary {
  const unknownTime = new Date(0).toISOString();
  return {
    name,
    triples: manifest?.data?.triples ?? manifest?.remote?.triples ?? 0,
    entities: manifest?.data?.entities ?? 0,
    relations: manifest?.data?.relations ?? 0,
    bytes: manifest?.data?.bytes ?? 0,
    createdAt: manifest?.createdAt ?? unknownTime,
    updatedAt: manifest?.updatedAt ?? unknownTime,
    sample: manifest?.sample ?? false,
    endpoint: manifest?.remote?.endpoint.url ?? null,
    problem: problem?.message ?? null,
  };
}
