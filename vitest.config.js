import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    globalSetup: 'scripts/build-for-tests.js',
    include: ['{reference,harness,reports,examples,docs,suites}/**/*.test.ts'],
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: '100%',
    // Tests start real simulators, which are slow on a busy machine. No test measures time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
