import {
  catalogueEntry,
  type CatalogueEntry,
  type Hardware,
  type ModelKind,
  type ModelRole,
  type Recommendation,
} from '../../api/models.js';
import { deviceNames } from '../../inference/devices.js';
import { type Registered, rolesByKind } from './ModelRegistry.js';
import type { Listing } from './readCatalogue.js';

export type Candidate = CatalogueEntry & Pick<Listing, 'recommendedOn'>;

// The rest is for the graph, the window and other programs.
const shareOfMemory = 0.5;
// The screen takes the rest.
const shareOfGpuMemory = 0.9;

const jobs = [
  { role: 'ranker', title: 'encoder' },
  { role: 'generator', title: 'language model' },
] satisfies { role: ModelRole; title: string }[];

/** Judged by the memory that the machine has, since what is free changes by the minute. */
export function placeFor(
  kind: ModelKind,
  neededBytes: number,
  { memoryBytes, gpu }: Hardware,
): CatalogueEntry['fitsOn'] {
  const fitsInMemory = neededBytes <= memoryBytes * shareOfMemory;
  const fitsInGpu = gpu && neededBytes <= gpu.memoryBytes * shareOfGpuMemory && (fitsInMemory || !gpu.sharesMemory);
  if (kind === 'gguf' && fitsInGpu) return 'gpu';
  return fitsInMemory ? 'cpu' : null;
}

/** For each role that has no model, the largest recommended one that fits. */
export function recommendModels(
  candidates: Candidate[],
  hardware: Hardware,
  chosen: Registered['chosen'],
): Recommendation {
  const recommendation: Recommendation = { hardware, models: [], notes: [] };
  // A laptop's integrated GPU has room for a large model, but is little faster than its CPU.
  const isFast = !(hardware.gpu?.sharesMemory && hardware.gpu.driver === deviceNames.vulkan);
  const fitting = candidates
    .filter(({ recommendedOn, fitsOn }) => fitsOn && (recommendedOn === 'any' || (recommendedOn === fitsOn && isFast)))
    .sort((a, b) => b.bytes - a.bytes);
  for (const { role, title } of jobs) {
    const best = fitting.find(({ kind }) => rolesByKind[kind][0] === role);
    if (chosen[role]) recommendation.notes.push(`${chosen[role]} stays the ${role}.`);
    else if (!best) recommendation.notes.push(`No recommended ${title} fits this machine's memory.`);
    else {
      recommendation.models.push({ ...catalogueEntry.parse(best), role });
      if (best.kind === 'gguf' && best.fitsOn === 'cpu') {
        recommendation.notes.push(`${best.name} will run on the CPU, so the questions that need it will be slow.`);
      }
    }
  }
  return recommendation;
}
