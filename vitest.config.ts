import { defineConfig } from 'vitest/config';

/** `npm test` runs what needs nothing but this package. The integration tests need MinIO, Chromium or a registry. */
const integration = process.argv.some((argument) => argument.includes('test/integration'));

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: integration ? [] : ['test/integration/**'],
    globalSetup: 'test/support/global-setup.ts',
    // One of the integration tests packs the project, which builds it anew.
    maxWorkers: integration ? 1 : '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
