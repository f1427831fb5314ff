import type { Profile } from './readProfile.js';
import type { RemoteCache } from './RemoteCache.js';
import type { RemoteRelations } from './RemoteRelations.js';
import type { Row } from './terms.js';

/** With `paged` false, a result that the server cuts short is an error. */
export type Select = (variables: string[], pattern: string, options?: { paged: boolean }) => Promise<Row[]>;

/** One call's use of a remote graph. Its requests end when the call does. */
export interface Visit {
  select: Select;
  profile: Profile;
  cache: RemoteCache;
  relations: RemoteRelations;
}
