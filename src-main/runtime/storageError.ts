import { FragError } from '../api/FragError.js';

const diskFull = 'the disk is full. Free some space and try again';
const forbidden = 'permission was denied. Check who may read and write there';

const causes: Record<string, string> = {
  ENOSPC: diskFull,
  EDQUOT: 'your disk quota is used up. Free some space and try again',
  EFBIG: 'the file would be larger than the disk or a limit allows. Use a disk that takes larger files',
  EROFS: 'the disk is read-only. Make it writable, or set FRAG_HOME to a folder that is',
  EACCES: forbidden,
  EPERM: forbidden,
  EBUSY: 'another program is using it. Close that program and try again',
  EMFILE: 'too many files are open. Close some programs and try again',
  ENFILE: 'too many files are open. Close some programs and try again',
  EIO: 'the disk reported a fault. Check the disk',
  ENOTDIR: 'a part of that path is a file, not a folder',
  EISDIR: 'it is a folder, not a file',
  ENAMETOOLONG: 'the path is too long. Use a shorter one',
};

// Native libraries pass on the system's words without its code.
const codesByWords: [RegExp, string][] = [
  [/no space left on device|not enough space on the disk/i, 'ENOSPC'],
  [/read-only file system/i, 'EROFS'],
  [/file too large/i, 'EFBIG'],
  [/permission denied/i, 'EACCES'],
];

/** The system's code for a failure, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  if (!(error instanceof Error) || error instanceof FragError) return undefined;
  const { code } = error as NodeJS.ErrnoException;
  return typeof code === 'string' ? code : codesByWords.find(([words]) => words.test(error.message))?.[1];
}

/** Explains a full, read-only or forbidden disk. Any other error comes back as it is. */
export function storageError(error: unknown, action?: string): unknown {
  const cause = causes[systemCode(error) ?? ''];
  if (!cause) return error;
  const attempt = action ?? `use ${(error as NodeJS.ErrnoException).path ?? 'the data folder'}`;
  return new FragError('storage', `Could not ${attempt}: ${cause}.`, { cause: error });
}

/** Runs disk work whose failure reads "Could not <action>: the disk is full. …". */
export async function withStorageErrors<Result>(action: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw storageError(error, action);
  }
}

/** Gives null in place of the failure to find a file or folder. */
export async function unlessMissing<Result>(work: Promise<Result>): Promise<Result | null> {
  try {
    return await work;
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return null;
    throw error;
  }
}
