import { FragError } from '../api/FragError.js';
import type { ImportProblem } from '../api/importing.js';
import type { GraphDraft } from './draft/GraphDraft.js';
import type { PropertyGraphWriter } from './formats/PropertyGraphWriter.js';
import type { BlankNodes } from './formats/rdf/BlankNodes.js';
import type { SecondIds } from './formats/table/SecondIds.js';
import { asSentence, describeProblem, type ImportLog } from './ImportLog.js';
import { CutShort } from './input/InputFile.js';
import type { StreamObserver } from './input/OpenedFile.js';
import { OverLimit } from './limits.js';
import type { RecordSet } from './records/RecordSet.js';

/** What all files of one import share. */
export interface ImportSession {
  draft: GraphDraft;
  properties: PropertyGraphWriter;
  secondIds: SecondIds;
  records: RecordSet;
  blankNodes: BlankNodes;
  log: ImportLog;
  strict: boolean;
  /** Reports progress, and throws if the import was cancelled. */
  advance(storedBytes: number): void;
}

class EnoughRead extends Error {}

/** One file being read: where its reader puts facts, counts records and reports bad ones. */
export class Reading implements StreamObserver {
  readonly draft: GraphDraft;
  /** Good records. */
  statements = 0;
  skipped = 0;
  /** Where the reader has got to, for faults that are found below it. */
  line: number | null = null;
  /** A preview stopped before the end. */
  isPartial = false;
  private contentBytes = 0;
  private firstProblem: ImportProblem | undefined;

  constructor(
    readonly name: string,
    readonly session: ImportSession,
    /** A preview stops after this much content. */
    private readonly maxContentBytes = Infinity,
  ) {
    this.draft = session.draft;
  }

  get isPreview(): boolean {
    return this.maxContentBytes < Infinity;
  }

  /** For readers that cannot count their content as they go. */
  takesAllOf(bytes: number): boolean {
    return bytes <= this.maxContentBytes;
  }

  /** Runs a reader. Keeps what came before a cut, and refuses a file that is mostly bad. */
  async run(read: (reading: Reading) => Promise<void>): Promise<void> {
    try {
      await read(this);
    } catch (error) {
      if (error instanceof OverLimit) throw this.refusal(error.message, this.line);
      if (error instanceof CutShort) this.skip(this.line, `${error.message}, so the rest is missing`);
      else if (!(error instanceof EnoughRead)) throw error;
    } finally {
      this.draft.batch.flush();
    }
    if (this.skipped > (this.statements === 0 ? 0 : 2 * this.statements + 5)) throw this.mostlyBad();
  }

  skip(line: number | null, reason: string): void {
    if (this.session.strict) throw this.refusal(reason, line);
    const problem = { file: this.name, line, reason: asSentence(reason) };
    this.firstProblem ??= problem;
    this.session.log.problem(problem);
    if (++this.skipped > 10 * this.statements + 1000) throw this.mostlyBad();
  }

  warn(text: string): void {
    this.session.log.warn(`${this.name}: ${asSentence(text)}`);
  }

  /** Something was wrong but could be put right, which `strict` does not allow. */
  mended(line: number | null, fault: string, remedy: string): void {
    if (this.session.strict) throw this.refusal(fault, line);
    this.warn(`${fault}. ${remedy}`);
  }

  refusal(reason: string, line: number | null = null): FragError {
    return new FragError('bad-file', describeProblem({ file: this.name, line, reason: asSentence(reason) }));
  }

  onStoredBytes(bytes: number): void {
    this.session.advance(bytes);
  }

  onContent(bytes: number): void {
    if ((this.isPartial = this.contentBytes > this.maxContentBytes)) throw new EnoughRead();
    this.contentBytes += bytes;
    this.session.advance(0);
  }

  onStrayEncoding(codePage: string): void {
    this.mended(
      null,
      'some lines are not valid UTF-8',
      `They were read as ${codePage}; if names look wrong, set the encoding`,
    );
  }

  private mostlyBad(): FragError {
    const verdict = this.skipped > 1 ? ` Most of the file could not be read; check its format.` : '';
    return new FragError('bad-file', describeProblem(this.firstProblem!) + verdict);
  }
}
