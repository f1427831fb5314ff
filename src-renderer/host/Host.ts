import type { CallName, DesktopBridge, PickOptions, Progress } from '../api.js';

export interface TransferOptions {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

/** What the page needs from whatever it runs in. Files come back as paths that the engine can open. */
export interface Host extends Pick<DesktopBridge, 'start' | 'graphOpened' | 'onCommand'> {
  readonly isDesktop: boolean;
  /** Empty when the user cancels. */
  pick(options: PickOptions, transfer: TransferOptions): Promise<string[]>;
  /** Call it while the drop event is being handled: its data is gone afterwards. */
  receiveDrop(data: DataTransfer, transfer: TransferOptions): Promise<string[]>;
  /** Says that picked or dropped files are no longer needed, so that any copies can go. */
  release(paths: string[]): void;
  saveFile(suggestedName: string, content: Blob): Promise<boolean>;
  saveExport(suggestedName: string, name: CallName, input: unknown): Promise<boolean>;
}
