import { analyse } from 'chardet';
import iconv from 'iconv-lite';

// The detector gives this much to anything that merely decodes.
const chanceConfidence = 10;
const western = 'windows-1252';
/** Where nothing speaks against several, the earlier is likelier. */
const latinPages = [western, 'windows-1250', 'iso-8859-2', 'windows-1254', 'macintosh', 'cp850'];
const otherPages = [
  'windows-1251',
  'gb18030',
  'shift_jis',
  'euc-kr',
  'big5',
  'euc-jp',
  'windows-1253',
  'windows-1255',
  'windows-1256',
  'koi8-r',
];
const supersets = new Map(
  Object.entries({
    'iso-8859-1': western,
    'iso-8859-7': 'windows-1253',
    'iso-8859-8': 'windows-1255',
    'iso-8859-9': 'windows-1254',
  }),
);

// What a wrong code page makes of text: symbols, capitals and other scripts in the middle of words, and rare characters.
const garbled =
  /[\ufffd\x80-\x9f\p{Co}\uff61-\uff9f\u2500-\u25ff]|(?<=\p{L})(?![\0-\x7f’–—·´…\xa0\u3000-\u303f\uff00-\uff60])[\p{S}\p{P}\p{No}](?=\p{L})|[£¥¯¼½¾±](?=\p{Ll})|(?<=\p{Ll})[¹¿]|\p{Ll}(?![A-Z])\p{Lu}|[a-zA-Z](?=[\p{sc=Cyrillic}\p{sc=Greek}])|[\p{sc=Cyrillic}\p{sc=Greek}](?=[a-zA-Z])/gu;

/** Files labelled with an ISO code page nearly always come from the Windows one that extends it. */
export function windowsSuperset(encoding: string): string {
  return supersets.get(encoding) ?? encoding;
}

/** The code page that garbles the text least; among equals, the one whose language statistics fit best. */
export function guessCodePage(sample: Buffer): string {
  // Plain ASCII lines are left out, since ids and markup would pass for English.
  const text = sample
    .toString('latin1')
    .split('\n')
    .filter((line) => /[\x80-\xff]/.test(line))
    .join('\n')
    .slice(0, 16_384);
  const bytes = Buffer.from(text, 'latin1');
  const high = text.match(/[\x80-\xff]/g)?.length ?? 0;
  const inRuns = (text.match(/[\x80-\xff]{3,}/g) ?? []).join('').length;
  const confidences = new Map(
    analyse(bytes)
      .reverse()
      .map(({ name, confidence }) => [
        windowsSuperset(name.toLowerCase()),
        confidence > chanceConfidence ? confidence : 0,
      ]),
  );

  const scored = (inRuns < high / 3 ? latinPages : otherPages).map((name) => {
    // Chinese can decode any pair of bytes, but its common characters never use these.
    const rare = name === 'gb18030' ? (text.match(/[\x81-\xa0]/g)?.length ?? 0) : 0;
    const faults = rare + (iconv.decode(bytes, name).match(garbled)?.length ?? 0);
    // A handful of accents is too little for statistics.
    const confidence =
      name === western ? (high < 20 ? Infinity : 1.5 * (confidences.get(name) ?? 0) + 5) : (confidences.get(name) ?? 0);
    return { name, faults: Math.floor(faults / (1 + high / 50)), confidence };
  });
  return scored.sort((a, b) => a.faults - b.faults || b.confidence - a.confidence)[0]!.name;
}
