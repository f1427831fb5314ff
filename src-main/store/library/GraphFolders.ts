import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FragError } from '../../api/FragError.js';
import { storageError, systemCode } from '../../runtime/storageError.js';
import { foldText } from '../../text/tokenize.js';
import { type FolderState, GraphFolder } from './GraphFolder.js';
import type { Manifest } from './manifest.js';
import { randomId } from './Staging.js';

const mostNamesListed = 10;

/** The same letters typed on two systems can differ in their Unicode form. */
export function normalName(name: string): string {
  return name.normalize('NFC');
}

/** A folder that the user copied in may bring a name that is taken. The oldest graph keeps it. */
function withDistinctNames(states: FolderState[]): FolderState[] {
  const age = ({ manifest, folder }: FolderState): string => `${manifest?.createdAt} ${folder.key}`;
  const taken = new Set<string>();
  return states
    .sort((a, b) => (age(a) < age(b) ? -1 : 1))
    .map((state) => {
      const name = taken.has(state.name) ? `${state.name.slice(0, 60)} (${state.folder.key.slice(-33)})` : state.name;
      taken.add(name);
      return state.manifest ? { ...state, name, manifest: { ...state.manifest, name } } : { ...state, name };
    });
}

/** Finds graphs by name. A name lives in its manifest and never in a path, so any text can be one. */
export class GraphFolders {
  private folders = new Map<string, GraphFolder>();
  /** Spares each question a look at every graph. */
  private readonly lastFound = new Map<string, GraphFolder>();

  constructor(readonly path: string) {}

  async all(): Promise<FolderState[]> {
    const known = this.folders;
    this.folders = new Map(this.keys().map((key) => [key, known.get(key) ?? new GraphFolder(join(this.path, key))]));
    const states = await Promise.all([...this.folders.values()].map((folder) => folder.read()));
    return withDistinctNames(states.filter((state) => state !== null)).sort((a, b) =>
      a.name < b.name ? -1 : Number(a.name > b.name),
    );
  }

  async find(name: string): Promise<FolderState | null> {
    const wanted = normalName(name);
    const remembered = await this.lastFound.get(wanted)?.read();
    if (remembered?.name === wanted) return remembered;
    const state = (await this.all()).find((state) => normalName(state.name) === wanted) ?? null;
    if (state) this.lastFound.set(wanted, state.folder);
    else this.lastFound.delete(wanted);
    return state;
  }

  async require(name: string): Promise<FolderState> {
    const state = await this.find(name);
    if (state) return state;
    const names = (await this.all()).map((other) => `"${other.name}"`);
    const listed = names.slice(0, mostNamesListed).join(', ') + (names.length > mostNamesListed ? ', …' : '');
    const advice = names.length === 0 ? 'Import one first.' : `The graphs are: ${listed}.`;
    throw new FragError('not-found', `There is no graph named "${name}". ${advice}`);
  }

  async requireReadable(name: string): Promise<{ folder: GraphFolder; manifest: Manifest }> {
    const state = await this.require(name);
    if (state.problem) throw state.problem;
    return state;
  }

  /** A path that no graph has, with a hint of the name for someone who looks at the disk. */
  newPath(name: string): string {
    const hint =
      foldText(name)
        .match(/[a-z0-9]+/g)
        ?.join('-')
        .slice(0, 24) ?? 'graph';
    return join(this.path, `${hint}-${randomId()}`);
  }

  private keys(): string[] {
    try {
      return readdirSync(this.path, { withFileTypes: true })
        .filter((entry) => (entry.isDirectory() || entry.isSymbolicLink()) && !entry.name.startsWith('.'))
        .map((entry) => entry.name);
    } catch (error) {
      if (systemCode(error) === 'ENOENT') return [];
      throw storageError(error, `read ${this.path}`);
    }
  }
}
