import type { ColumnRole, ImportPreview, ImportReport, ReadOptions } from '../api.js';
import { library } from '../graphs/library.svelte.js';
import { call, host } from '../host/client.js';
import { Task, type TaskContext } from '../lib/Task.svelte.js';
import { toasts } from '../ui/toasts.svelte.js';
import { unusedName } from './unusedName.js';

/** From chosen files to a graph: transfer, preview, import, report. */
class ImportFlow {
  visible = $state(false);
  preview = $state.raw<ImportPreview | null>(null);
  report = $state.raw<ImportReport | null>(null);
  name = $state('');
  /** What happens if a graph has that name already. */
  existing = $state<'add' | 'replace'>('add');
  language = $state('en');
  strict = $state(false);
  fileOptions = $state.raw<Record<string, ReadOptions>>({});
  roles = $state.raw<ColumnRole[]>([]);
  /** Why the last role that was chosen could not be taken. */
  roleError = $state<string | null>(null);
  /** Getting the files and their preview. */
  readonly reading = new Task();
  /** The import itself, which goes on when the dialog is closed. */
  readonly task = new Task();
  #paths: string[] = [];
  /** The preview reads large files to their end. */
  #whole = false;

  /** With `addTo`, the files are meant for that graph. */
  pick(kind: 'files' | 'folder', addTo?: string): Promise<void> {
    const title = kind === 'folder' ? 'Import a folder' : 'Import files';
    return this.#begin((transfer) => host.pick({ title, kind }, transfer), addTo);
  }

  drop(data: DataTransfer): Promise<void> {
    return this.#begin((transfer) => host.receiveDrop(data, transfer));
  }

  open(paths: string[]): Promise<void> {
    return this.#begin(async () => paths);
  }

  get target(): ReturnType<typeof library.find> {
    const name = this.name.trim().toLowerCase();
    return library.graphs.find((graph) => graph.name.toLowerCase() === name);
  }

  /** What to say of an import whose dialog was closed while it ran. */
  get backgroundStatus(): string | null {
    if (this.visible) return null;
    if (this.task.running) return 'Importing…';
    if (this.task.error) return 'The import failed';
    return this.report && 'Import report';
  }

  /** Null forgets the file's overrides. */
  override(file: string, options: ReadOptions | null): void {
    this.fileOptions = { ...this.fileOptions, [file]: options ? { ...this.fileOptions[file], ...options } : {} };
    // The file may no longer have the same columns.
    const changed = this.preview?.tables.filter((table) => table.file === file).map(({ name }) => name) ?? [];
    this.roles = this.roles.filter(
      ({ table, target }) => !changed.includes(table) && !changed.includes(target?.table ?? table),
    );
    void this.refreshPreview();
  }

  async setRole(role: ColumnRole): Promise<void> {
    const before = this.roles;
    const roles = (this.roles = [
      ...before.filter(({ table, column }) => table !== role.table || column !== role.column),
      role,
    ]);
    await this.refreshPreview();
    if (this.roles !== roles || !this.reading.error) return;
    this.roles = before;
    this.roleError = this.reading.error;
    this.reading.cancel();
  }

  forgetRoles(table: string): void {
    this.roles = this.roles.filter((role) => role.table !== table);
    void this.refreshPreview();
  }

  checkWhole(): void {
    this.#whole = true;
    void this.refreshPreview();
  }

  async refreshPreview(): Promise<void> {
    this.task.cancel();
    this.roleError = null;
    this.preview = (await this.reading.run((context) => this.#loadPreview(context))) ?? this.preview;
  }

  async run(): Promise<void> {
    const { target, strict } = this;
    const input = {
      ...this.#sources(),
      graph: target?.name ?? this.name,
      mode: target ? this.existing : ('create' as const),
      strict,
    };
    const report = await this.task.run(async ({ signal, onProgress }) => {
      const report = await call('import.run', input, { signal, onEvent: onProgress });
      await library.refresh();
      return report;
    });
    if (!report) return;
    this.report = report;
    if (this.visible) library.open(report.graph);
    else toasts.show(`“${report.graph}” is ready.`);
  }

  close(): void {
    this.visible = false;
    if (this.task.running) return;
    this.reading.cancel();
    this.task.cancel();
    host.release(this.#paths);
    this.#paths = [];
    this.preview = this.report = this.roleError = null;
    this.roles = [];
    this.#whole = false;
    this.fileOptions = {};
    this.existing = 'add';
  }

  async #begin(obtain: (transfer: TaskContext) => Promise<string[]>, addTo?: string): Promise<void> {
    if (this.task.running) {
      this.visible = true;
      return toasts.show('One import is still running. Start the next when it is done.');
    }
    this.close();
    await this.reading.run(async (context) => {
      const paths = await obtain({
        signal: context.signal,
        onProgress: (progress) => {
          this.visible = true;
          context.onProgress(progress);
        },
      });
      if (paths.length === 0 || context.signal.aborted) return;
      this.#paths = paths;
      this.visible = true;
      this.reading.progress = null;
      this.preview = await this.#loadPreview(context);
      this.name =
        addTo ??
        unusedName(
          this.preview.suggestedName,
          library.graphs.map(({ name }) => name),
        );
    });
    if (this.reading.error) this.visible = true;
  }

  #loadPreview({ signal }: TaskContext): Promise<ImportPreview> {
    return call('import.preview', { ...this.#sources(), whole: this.#whole }, { signal });
  }

  #sources(): { paths: string[]; fileOptions: Record<string, ReadOptions>; roles: ColumnRole[]; language: string } {
    return {
      paths: this.#paths,
      fileOptions: this.fileOptions,
      roles: this.roles,
      language: this.language.trim() || 'en',
    };
  }
}

export const importFlow = new ImportFlow();
