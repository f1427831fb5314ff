type Part =
  | { text: string }
  | { characters: RegExp }
  | { rule: string }
  | { choices: Part[][] }
  | { repeated: Part; least: number; most: number };

const token = /"(?:[^"\\]|\\.)*"|\[(?:[^\]\\]|\\.)*\]|\{\d+(?:,\d+)?\}|[\w-]+|[()|?]/g;
const alphabet = [...'abcdefxyzABC0123456789 -+*/\'"`\\{}[]()<>;.$é法🎬'];

function parseChoices(tokens: string[]): Part {
  const choices: Part[][] = [[]];
  for (let next = tokens.pop(); next !== undefined && next !== ')'; next = tokens.pop()) {
    const parts = choices.at(-1)!;
    if (next === '|') choices.push([]);
    else if (next === '(') parts.push(parseChoices(tokens));
    else if (next === '?' || next[0] === '{') {
      const [least, most = least] = next === '?' ? [0, 1] : next.match(/\d+/g)!.map(Number);
      parts.push({ repeated: parts.pop()!, least, most });
    } else if (next[0] === '[') parts.push({ characters: new RegExp(next, 'u') });
    else if (next[0] === '"') {
      const unescape = (_, code, plain) =>
        code ? String.fromCodePoint(parseInt(code, 16)) : plain === 'n' ? '\n' : plain;
      parts.push({ text: next.slice(1, -1).replace(/\\U(\w{8})|\\(.)/g, unescape) });
    } else parts.push({ rule: next });
  }
  return { choices };
}

/** Gives a function that draws a text from a GBNF grammar, starting at a rule. */
export function samplerOf(grammar: string, random: () => number) {
  const rules = new Map(grammar.split('\n').map((line) => line.split(' ::= ', 2) as [string, string]));
  const parsed = new Map<string, Part>();
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
  const draw = (part: Part): string => {
    if ('text' in part) return part.text;
    if ('characters' in part) return pick(alphabet.filter((character) => part.characters.test(character)));
    if ('choices' in part) return pick(part.choices).map(draw).join('');
    if ('repeated' in part) {
      const times = part.least + Math.floor(random() * (Math.min(part.most - part.least, 4) + 1));
      return Array.from({ length: times }, () => draw(part.repeated)).join('');
    }
    if (!parsed.has(part.rule)) parsed.set(part.rule, parseChoices(rules.get(part.rule)!.match(token)!.reverse()));
    return draw(parsed.get(part.rule)!);
  };
  return (rule = 'root') => draw({ rule });
}
