import { FragError } from '../api/FragError.js';
import { firstLine } from './firstLine.js';

/** Loads a native library that an install may lack, or that may have no build for this platform. */
export async function importLibrary<Library>(
  name: string,
  load: () => Promise<Library>,
  advice: string,
): Promise<Library> {
  try {
    return await load();
  } catch (error) {
    const absent = (error as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND';
    const cause = absent ? 'is not installed' : `cannot be loaded here (${firstLine(error)})`;
    throw new FragError('model', `${name} ${cause}. ${advice}`, { cause: error });
  }
}
