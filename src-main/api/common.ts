import { z } from 'zod';

export const graphName = z.string().trim().min(1, 'Give the graph a name.').max(100);
export const inGraph = z.object({ graph: graphName });
export const nothing = z.object({});
export const share = z.number().min(0).max(1);
export const count = z.number().int().nonnegative();
export const page = z.object({ offset: count.default(0), limit: count.max(10_000).default(50) });

export const nodeKind = z.enum(['entity', 'literal', 'nameless']);
export const nodeRef = z.object({ id: z.string(), name: z.string(), kind: nodeKind });
export type NodeRef = z.infer<typeof nodeRef>;

/** A relation walked in one direction, by the source's id, so that it outlives a re-import. */
export const stepKey = z.object({ relation: z.string(), inverse: z.boolean() });
export type StepKey = z.infer<typeof stepKey>;

export const stepRef = stepKey.extend({ name: z.string() });
export type StepRef = z.infer<typeof stepRef>;

/** `steps[i]` leads from `nodes[i]` to `nodes[i + 1]`. */
export const path = z.object({ nodes: z.array(nodeRef), steps: z.array(stepRef), text: z.string() });
export type Path = z.infer<typeof path>;

export const progress = z.object({
  phase: z.string(),
  done: z.number(),
  total: z.number().nullable(),
  unit: z.string(),
  perSecond: z.number().optional(),
  secondsLeft: z.number().optional(),
});
export type Progress = z.infer<typeof progress>;

/** A piece of an export; the pieces joined are the file. */
export const textChunk = z.object({ text: z.string() });

export const presetName = z.enum(['default', 'paper']);
export type PresetName = z.infer<typeof presetName>;

export const routeName = z.enum(['simple', 'complex']);
export type RouteName = z.infer<typeof routeName>;

export const routeChoice = z.enum(['auto', ...routeName.options]);
export type RouteChoice = z.infer<typeof routeChoice>;
