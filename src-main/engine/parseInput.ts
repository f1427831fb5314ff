import { type CallName, contract, type ParsedInput } from '../api/contract.js';
import { FragError } from '../api/FragError.js';
import { describeIssue } from './describeIssue.js';

const listedProblems = 3;

// A misspelt option would otherwise be dropped without a word, and its default used.
function refuseUnknownFields(name: CallName, input: object): void {
  const { shape } = contract[name].input;
  const unknown = Object.entries(input).find(([key, value]) => value !== undefined && !Object.hasOwn(shape, key));
  if (!unknown) return;
  const known = Object.keys(shape).join(', ') || 'nothing';
  throw new FragError('invalid-input', `${name} has no field "${unknown[0].slice(0, 100)}". It takes: ${known}.`);
}

const deepestInput = 100;

/** A plan may nest without end, and checking it would then exhaust the stack. */
function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return false;
  return depth > deepestInput || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

export function parseInput<Name extends CallName>(name: Name, input: unknown): ParsedInput<Name> {
  const given = input ?? {};
  if (typeof given === 'object' && !Array.isArray(given)) refuseUnknownFields(name, given);
  if (isTooDeep(given, 0)) throw new FragError('invalid-input', `The input is nested more than ${deepestInput} deep.`);
  const parsed = contract[name].input.safeParse(given, { error: describeIssue });
  if (parsed.success) return parsed.data as ParsedInput<Name>;
  const problems = [...new Set(parsed.error.issues.map(({ message }) => message))];
  throw new FragError('invalid-input', problems.slice(0, listedProblems).join(' '));
}
