import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Kùzu aborts its process when a thread ends during a query.
    pool: 'forks',
    // Should a test ever load the real `electron` package, this keeps it from downloading its binary.
    env: { ELECTRON_OVERRIDE_DIST_PATH: 'none' },
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
