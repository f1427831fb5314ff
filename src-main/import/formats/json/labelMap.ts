import type { OpenedFile } from '../../input/OpenedFile.js';
import { LabelRole, roleOfWords } from '../../../text/meaning/labelRoleOf.js';
import type { Reading } from '../../Reading.js';
import { LabelFileWriter } from '../LabelFileWriter.js';
import { scalarText } from '../scalarText.js';
import { stemOf } from '../table/Table.js';
import { isNodeList, wrapperKeys } from './JsonShapes.js';
import { isObject, splitJson, splitJsonSample } from './splitJson.js';

/** An object from ids to names, or to objects with a label; or from names to numbers. */
export function isLabelMap(file: OpenedFile): boolean {
  const values: unknown[] = [];
  let isMap = /^\s*\{/.test(file.sample);
  splitJsonSample(file, {
    descends: (path) => path.length === 0,
    record(value, path) {
      isMap &&= path.length === 1 && !isNodeList(path[0]!) && !wrapperKeys.includes(path[0]!);
      values.push(value);
    },
  });
  return (
    isMap &&
    values.length > (file.sampleIsWhole ? 0 : 10) &&
    (/^(ent|rel|prop|pred)|label/i.test(stemOf(file.name)) || !values.some(isRecord)) &&
    values.filter((value) => Number.isInteger(value) || labelsOf(value).length > 0).length >= 0.9 * values.length
  );
}

/** Beside its labels, an entry may have a link or two. With anything else it is a row of a table. */
function isRecord(value: unknown): boolean {
  return Object.entries(isObject(value) ? value : {}).some(
    ([key, member]) => labelsOf({ [key]: '' }).length === 0 && !/wiki|ur[il]|link|id$/i.test(key) && member !== null,
  );
}

function labelsOf(value: unknown): [LabelRole, string][] {
  if (typeof value === 'string') return [[LabelRole.name, value]];
  return Object.entries(isObject(value) ? value : {}).flatMap(([key, texts]) => {
    const role = key === 'alternatives' ? LabelRole.alias : roleOfWords(key);
    return role === null ? [] : [texts].flat().map((text): [LabelRole, string] => [role, scalarText(text)]);
  });
}

export async function readLabelMap(file: OpenedFile, reading: Reading): Promise<void> {
  const writer = new LabelFileWriter(reading);
  await splitJson(file, reading, {
    descends: (path) => path.length === 0,
    record(value, [key]) {
      const reversed =
        typeof key === 'string' &&
        (typeof value === 'number' || (!writer.knows(key) && writer.knows(scalarText(value))));
      if (reversed) writer.write(scalarText(value), labelsOf(key));
      else writer.write(key ?? scalarText(isObject(value) ? value['id'] : ''), labelsOf(value));
    },
  });
  writer.end();
}
