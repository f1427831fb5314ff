import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Kùzu aborts its process when a thread ends during a query.
    pool: 'forks',
    // Many tests start processes of their own.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    env: {
      // Should a test ever load the real `electron` package, this keeps it from downloading its binary.
      ELECTRON_OVERRIDE_DIST_PATH: 'none',
      // `npm test` has just built them, and they start far sooner than their sources.
      ...(process.env.npm_lifecycle_event === 'test' && { FRAG_BUILT_ENTRIES: resolve('out/main') }),
    },
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
