import { InvalidArgumentError, Option } from 'commander';
import type { SettingChanges } from '../api/settings.js';

export interface InGraph {
  graph?: string;
}

export interface Paging {
  limit: number;
  offset: number;
  search?: string;
}

export function graphOption(): Option {
  return new Option('-g, --graph <name>', 'the graph; may be left out when you have only one');
}

export function limitOption(description: string, fallback?: number): Option {
  const option = new Option('-n, --limit <number>', description).argParser(wholeNumber);
  return fallback === undefined ? option : option.default(fallback);
}

export function offsetOption(): Option {
  return new Option('--offset <number>', 'skip this many first').argParser(wholeNumber).default(0);
}

export function llmOption(): Option {
  return new Option('--llm <gguf or name>', 'the model that writes the reply, or "none" (default: the chosen one)');
}

export function setOption(): Option {
  return new Option('--set <key=value>', 'change a setting for this run only; may be repeated').argParser(
    (pair, changes: SettingChanges | undefined) => {
      const [, key, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
      if (!key || !value) throw new InvalidArgumentError('Write it like pipeline.paper.keptPaths=16.');
      return { ...changes, [key]: settingValue(value) };
    },
  );
}

/** Takes its choices repeated, or joined by commas. */
export function choicesOption(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, `${description}: any of ${choices.join(', ')}`).argParser(
    (text, chosen: string[] | undefined) => {
      const values = text.split(',').map((value) => value.trim());
      if (values.every((value) => choices.includes(value))) return [...new Set([...(chosen ?? []), ...values])];
      throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
    },
  );
}

export function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number, 0 or more.');
}

export function collect(value: string, values: string[] | undefined): string[] {
  return [...(values ?? []), value];
}

export function settingValue(text: string): string | number | boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}
