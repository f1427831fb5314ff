import type { z } from 'zod';
import { askCalls } from './ask.js';
import { editCalls } from './edit.js';
import { evaluationCalls } from './evaluation.js';
import { exploreCalls } from './explore.js';
import { graphCalls } from './graphs.js';
import { importCalls } from './importing.js';
import { learningCalls } from './learning.js';
import { modelCalls } from './models.js';
import { remoteCalls } from './remote.js';
import { savedCalls } from './saved.js';
import { schemaCalls } from './schemaCalls.js';
import { settingsCalls } from './settings.js';

/** Everything the product can do. The desktop app, the CLI and the server all drive the engine through it. */
export const contract = {
  ...graphCalls,
  ...remoteCalls,
  ...importCalls,
  ...askCalls,
  ...editCalls,
  ...exploreCalls,
  ...savedCalls,
  ...schemaCalls,
  ...learningCalls,
  ...evaluationCalls,
  ...modelCalls,
  ...settingsCalls,
};

export type CallName = keyof typeof contract;
export type CallInput<Name extends CallName> = z.input<(typeof contract)[Name]['input']>;
export type ParsedInput<Name extends CallName> = z.output<(typeof contract)[Name]['input']>;
export type CallOutput<Name extends CallName> = z.output<(typeof contract)[Name]['output']>;
export type CallEvent<Name extends CallName> = z.output<(typeof contract)[Name]['event']>;

export interface CallOptions<Name extends CallName> {
  signal?: AbortSignal;
  /** An export waits for a returned promise, so that a slow reader holds it back. */
  onEvent?: (event: CallEvent<Name>) => unknown;
}

export interface FragApi {
  call<Name extends CallName>(
    name: Name,
    input: CallInput<Name>,
    options?: CallOptions<Name>,
  ): Promise<CallOutput<Name>>;
}

export interface CallContext<Name extends CallName> {
  signal: AbortSignal;
  emit: (event: CallEvent<Name>) => unknown;
}

export type Handlers<Names extends CallName = CallName> = {
  [Name in Names]: (input: ParsedInput<Name>, context: CallContext<Name>) => Promise<CallOutput<Name>>;
};

export function isCallName(name: string): name is CallName {
  return Object.hasOwn(contract, name);
}
