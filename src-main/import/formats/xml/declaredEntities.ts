import { describeBytes, limits, OverLimit } from '../../limits.js';

const declaration = /<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|(?:SYSTEM|PUBLIC)\b)/g;
const predefined = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** The entities of a document's own DTD, fully expanded. One that points outside the document is empty. */
export function declaredEntities(doctype: string, faults: { warn(text: string): void }): Map<string, string> {
  const declared = new Map<string, string>();
  for (const [, name = '', doubleQuoted, singleQuoted] of doctype.matchAll(declaration)) {
    const text = doubleQuoted ?? singleQuoted;
    if (text === undefined) faults.warn(`the entity &${name}; refers to another file, which was not read`);
    if (!declared.has(name) && !predefined.has(name)) declared.set(name, text ?? '');
  }

  const expanded = new Map<string, string>();
  let total = 0;
  function expand(name: string, depth: number): string {
    const known = predefined.get(name) ?? expanded.get(name);
    if (known !== undefined) return known;
    const code = name.startsWith('#') ? Number(name.replace('#x', '0x').replace('#', '')) : NaN;
    if (code > 0 && code <= 0x10ffff && Number.isInteger(code)) return String.fromCodePoint(code);
    const source = declared.get(name);
    if (source === undefined) return `&${name};`;
    if (depth > limits.nesting) throw new OverLimit(`the entity &${name}; refers to itself, or nests past the limit`);

    let text = '';
    for (const [index, part] of source.split(/&([^\s&;]+);/).entries()) {
      text += index % 2 === 0 ? part : expand(part, depth + 1);
      if (text.length > limits.entityBytes || total + text.length > limits.recordBytes) {
        throw new OverLimit(`the entity &${name}; expands past ${describeBytes(limits.entityBytes)}, the limit`);
      }
    }
    total += text.length;
    expanded.set(name, text);
    return text;
  }
  return new Map([...declared.keys()].map((name) => [name, expand(name, 0)]));
}
