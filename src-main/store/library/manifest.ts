import { z } from 'zod';
import { count } from '../../api/common.js';
import { credentials, sparqlEndpoint } from '../../api/remote.js';
import type { FileFormat } from '../../runtime/VersionedFile.js';

export const dataFolderName = /^data-[0-9a-f]+$/;

const localData = z.object({
  /** The folder, beside the manifest, that holds the database and the snapshot. Never changed once it is named here. */
  folder: z.string().regex(dataFolderName),
  triples: count,
  entities: count,
  relations: count,
  bytes: count,
  snapshotBytes: count,
});
export type LocalData = z.infer<typeof localData>;

const manifest = z.object({
  name: z.string(),
  createdAt: z.string(),
  updatedAt: z.string(),
  sample: z.boolean(),
  data: localData.nullable(),
  remote: z.object({ endpoint: sparqlEndpoint, triples: count.default(0) }).nullable(),
  /** The user's choices of searched relations, by id. They outlive a new import. */
  switches: z.array(z.object({ relation: z.string(), searched: z.boolean() })),
});
export type Manifest = z.infer<typeof manifest>;

/** Its number covers the whole folder, the database's schema included. */
export const manifestFormat: FileFormat<Manifest> = { format: 1, schema: manifest };

const secrets = z.object({ credentials });
export type Secrets = z.infer<typeof secrets>;

export const secretsFormat: FileFormat<Secrets> = { format: 1, schema: secrets, mode: 0o600 };
