import { existsSync } from 'node:fs';
import type { ModelInfo } from '../../api/models.js';
import type { ModelStatus } from '../../inference/ModelProcess.js';
import { chatEndpoint, shownAddress } from '../../inference/server/chatEndpoint.js';
import { availableMemory } from './modelMemory.js';
import { type Registered, rolesByKind, type StoredModel } from './ModelRegistry.js';

/** What may be shown of a model: never a key. */
export function describeModel(
  model: StoredModel,
  chosen: Registered['chosen'],
  status: (ModelStatus & { loaded: boolean }) | null,
): ModelInfo {
  const { name, kind } = model;
  const info = {
    name,
    kind,
    possibleRoles: rolesByKind[kind],
    chosenFor: rolesByKind[kind].filter((role) => chosen[role] === name),
    device: status?.device ?? null,
    fallbackReason: status?.fallbackReason ?? null,
    problem: status?.problem ?? null,
  };
  if (model.kind === 'server')
    return { ...info, bytes: 0, location: shownAddress(chatEndpoint(model.url)), memory: null };
  const availableBytes = availableMemory();
  const fits = Boolean(status?.loaded) || model.memoryBytes <= availableBytes;
  const remedy = model.downloaded ? 'Download it again.' : 'Put it back, or remove the model.';
  return {
    ...info,
    bytes: model.bytes,
    location: model.path,
    memory: { neededBytes: model.memoryBytes, availableBytes, fits },
    problem: existsSync(model.path) ? info.problem : `${model.path} is missing. ${remedy}`,
  };
}
