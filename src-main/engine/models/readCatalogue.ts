import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { catalogueEntry } from '../../api/models.js';
import { resourcePath } from '../../runtime/packagePaths.js';

const listing = catalogueEntry.pick({ name: true, kind: true, description: true, bytes: true, licence: true }).extend({
  /** Set-up offers the largest marked model that fits; one marked `gpu` is too slow without one. */
  recommendedOn: z.enum(['any', 'gpu']).optional(),
  repository: z.string(),
  revision: z.string(),
  /** The model itself comes first. A file with no hash here is checked against the one that the host publishes. */
  files: z
    .array(z.object({ path: z.string(), sha256: z.string().length(64).optional(), optional: z.boolean().optional() }))
    .min(1),
});
export type Listing = z.infer<typeof listing>;

export async function readCatalogue(): Promise<Listing[]> {
  return z.array(listing).parse(JSON.parse(await readFile(resourcePath('catalogue.json'), 'utf8')));
}
