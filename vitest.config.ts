import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Kùzu aborts its process when a thread ends during a query.
    pool: 'forks',
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
