import { aliasSeparator } from '../../store/GraphTables.js';
import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { NumberColumn } from './NumberColumn.js';
import { TextColumn } from './TextColumn.js';

export interface NodeLabels {
  name: string | null;
  /** The name's role, if there is a name. */
  role?: LabelRole;
  /** Lower is better. */
  rank: number;
  /** The name is neither in the preferred language nor in English. */
  isForeign: boolean;
  aliases: string[];
  description: string;
}

interface Language {
  /** 0 for the preferred language or none, 1 for English, 2 for the rest. */
  tier: number;
  /** Within a tier: the very tag is nearest, then the bare language, its regional variants, and no tag. */
  distance: number;
  uses: number;
  index: number;
}

interface Entry {
  role: LabelRole;
  language: Language;
  text: string;
}

const roleBits = 4;
const noName = 3;
// Beside a better name, a title is more often a job than another name.
const neverAliases: LabelRole[] = [LabelRole.title, LabelRole.standIn, LabelRole.description];

/** Collects names, aliases and descriptions in any order, and picks each node's best. */
export class LabelLog {
  private readonly texts = new TextColumn();
  /** For each entry: its language's index above its role. */
  private readonly tags = new NumberColumn();
  /** Each node's entries form a list, newest first. Both columns hold an entry's number plus one. */
  private readonly previous = new NumberColumn();
  private readonly newest = new NumberColumn();
  private readonly bestTier = new NumberColumn();
  private readonly languages: Language[] = [];
  private readonly languageByTag = new Map<string, Language>();
  private readonly preferred: string;

  constructor(preferredLanguage: string) {
    this.preferred = preferredLanguage.trim().toLowerCase().replace('_', '-');
  }

  add(node: number, role: LabelRole, text: string, languageTag = ''): void {
    if (text.trim() === '') return;
    const language = this.languageOf(languageTag);
    this.makeRoom(node);
    // Multilingual dumps hold hundreds of labels for a node, and only the best language's are ever used.
    if (language.tier > Math.max(this.bestTier.values[node]!, role === LabelRole.description ? 1 : 0)) return;
    if (role < LabelRole.standIn) {
      this.dropOutdone(node, language.tier);
      this.bestTier.values[node] = language.tier;
      language.uses++;
    }
    this.texts.push(text);
    this.tags.push((language.index << roleBits) | role);
    this.previous.push(this.newest.values[node]!);
    this.newest.values[node] = this.texts.length;
  }

  /** Gives one node's labels to another that has none. */
  share(from: number, to: number): void {
    this.makeRoom(to);
    this.newest.values[to] = this.newest.values[from]!;
  }

  isPreferred(languageTag: string): boolean {
    return this.languageOf(languageTag).tier === 0;
  }

  has(node: number): boolean {
    return node >= 0 && node < this.newest.length && this.newest.values[node] !== 0;
  }

  of(node: number): NodeLabels {
    const newest = this.has(node) ? this.newest.values[node]! - 1 : -1;
    // Most nodes of a large graph have a name and nothing else.
    if (newest >= 0 && this.previous.values[newest] === 0 && this.roleAt(newest) <= LabelRole.standIn) {
      const only = this.entryAt(newest);
      return {
        name: only.text,
        role: only.role,
        rank: rankOf(only),
        isForeign: only.language.tier === 2,
        aliases: [],
        description: '',
      };
    }

    const entries: Entry[] = [];
    for (let entry = newest; entry >= 0; entry = this.previous.values[entry]! - 1) entries.push(this.entryAt(entry));
    // Of two foreign languages the graph's commoner one wins, so that names do not come in a mixture.
    entries.reverse().sort((a, b) => rankOf(a) - rankOf(b) || b.language.uses - a.language.uses);
    const name = entries.find(({ role }) => role <= LabelRole.standIn);
    const aliases = entries.filter(
      ({ role, language }) => !neverAliases.includes(role) && language.tier <= (name?.language.tier ?? 1),
    );
    return {
      name: name?.text ?? null,
      role: name?.role,
      rank: name ? rankOf(name) : Infinity,
      isForeign: name?.language.tier === 2,
      aliases: aliases.map(({ text }) => text),
      description: entries.find(({ role }) => role === LabelRole.description)?.text ?? '',
    };
  }

  /** Takes back the labels in worse languages that came just before, as a dump lists a node's labels together. */
  private dropOutdone(node: number, tier: number): void {
    for (let last = this.texts.length - 1; last >= 0 && this.newest.values[node] === last + 1; last--) {
      const outdone = this.languages[this.tags.values[last]! >>> roleBits]!.tier > tier;
      if (!outdone || this.roleAt(last) === LabelRole.description) return;
      this.newest.values[node] = this.previous.values[last]!;
      this.texts.pop();
      this.tags.length = this.previous.length = last;
    }
  }

  private makeRoom(node: number): void {
    while (this.newest.length <= node) {
      this.newest.push(0);
      this.bestTier.push(noName);
    }
  }

  private entryAt(entry: number): Entry {
    const language = this.languages[this.tags.values[entry]! >>> roleBits]!;
    return { role: this.roleAt(entry), language, text: this.texts.text(entry) };
  }

  private roleAt(entry: number): LabelRole {
    return (this.tags.values[entry]! & (2 ** roleBits - 1)) as LabelRole;
  }

  private languageOf(tag: string): Language {
    let language = this.languageByTag.get(tag);
    if (!language) {
      const lower = tag.toLowerCase();
      const primary = lower.split('-')[0];
      const neutral = lower === '' || lower === 'mul' || lower === 'und';
      const tier = neutral || primary === this.preferred.split('-')[0] ? 0 : primary === 'en' ? 1 : 2;
      const distance = neutral ? 2 : lower === this.preferred ? 0 : lower === primary ? 0.5 : 1;
      language = { tier, distance, uses: 0, index: this.languages.length };
      this.languages.push(language);
      this.languageByTag.set(tag, language);
    }
    return language;
  }
}

function rankOf({ role, language }: Entry): number {
  return language.tier * 100 + role * 3 + language.distance;
}

/** Sorted, so that the order of a file's statements does not matter, and without repeats or the name itself. */
export function tidyAliases(aliases: string[], name: string): string[] {
  const unique = new Set(aliases.map((alias) => alias.replaceAll(aliasSeparator, ' ')));
  unique.delete(name.replaceAll(aliasSeparator, ' '));
  return [...unique].filter((alias) => alias.trim() !== '').sort();
}
