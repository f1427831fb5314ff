import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { FragError } from '../../api/FragError.js';
import { startsAsGguf } from '../../inference/llama/inspectGguf.js';
import { findOnnxFiles } from '../../inference/onnx/findOnnxFiles.js';
import { unlessMissing, withStorageErrors } from '../../runtime/storageError.js';

export interface ModelFile {
  format: 'gguf' | 'onnx';
  path: string;
  suggestedName: string;
}

const laterPart = /-(?!00001)\d{5}-of-\d{5}\.gguf$/i;

function ggufFile(path: string): ModelFile {
  return { format: 'gguf', path, suggestedName: basename(path).replace(/(-\d{5}-of-\d{5})?\.gguf$/i, '') };
}

/** The file that a user means by a path to a file or a folder. */
export function locateModel(path: string): Promise<ModelFile> {
  return withStorageErrors(`read ${path}`, async () => {
    const found = await unlessMissing(stat(path));
    if (!found) throw new FragError('not-found', `There is no file or folder at ${path}.`);
    if (found.isDirectory()) {
      const names = await readdir(path);
      const ggufs = names.filter((name) => /\.gguf$/i.test(name) && !laterPart.test(name));
      if (ggufs.length === 1) return ggufFile(join(path, ggufs[0]!));
      if (ggufs.length === 0 && !names.some((name) => /(^|\.)onnx$/i.test(name))) {
        throw new FragError('bad-file', `${path} holds no .gguf or .onnx file.`);
      }
      if (ggufs.length > 1)
        throw new FragError('bad-file', `${path} holds several models (${ggufs.join(', ')}). Pick one of the files.`);
    } else if (found.isFile() && (/\.gguf$/i.test(path) || (await startsAsGguf(path)))) {
      return ggufFile(path);
    } else if (!found.isFile() || !/\.onnx$/i.test(path)) {
      throw new FragError(
        'bad-file',
        `${path} is neither a GGUF nor an ONNX model. Pick a .gguf file, a .onnx file or its folder.`,
      );
    }
    const { model } = await findOnnxFiles(path);
    const folder = basename(dirname(model)) === 'onnx' ? dirname(dirname(model)) : dirname(model);
    const name = basename(model).replace(/\.onnx$/i, '');
    return { format: 'onnx', path: model, suggestedName: /^model($|[_.-])/i.test(name) ? basename(folder) : name };
  });
}
