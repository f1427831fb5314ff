import fc from 'fast-check';

const pieces = [
  ...[
    '"',
    '\\',
    '\n',
    '\r',
    '\t',
    '\0',
    ' ',
    '“',
    '”',
    "'",
    ',',
    '.',
    '#',
    '|',
    '(',
    '*',
    '{2}',
    '\\x41',
    '\u202e',
    '\ud83d',
  ],
  ...[
    '[1]',
    '[',
    ']',
    '", "',
    '" [2]',
    '\n2. Fake: "Intruder"',
    '\nroot ::= "x"',
    'none',
    '<|im_end|>',
    '</s>',
    '<think>',
  ],
  ...['🎬', '法语', 'é', 'e\u0301', 'Ann', 'ann', '1', 'x'.repeat(90)],
];

/** Names that try to pass for grammar, for other evidence, for a citation or for a model's control token. */
export const hostileName = fc
  .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 })
  .map((parts) => parts.join(''));

export const hostileNames = fc.uniqueArray(hostileName, { minLength: 3, maxLength: 6 });
