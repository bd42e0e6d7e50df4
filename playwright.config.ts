import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'test/e2e',
  // That file lays out and starts Linux's packages.
  testIgnore: process.platform === 'linux' ? [] : ['packages.spec.ts'],
  globalSetup: './test/support/announce-runtime.ts',
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  // The timeouts only catch a hang: speed is for the benchmarks.
  timeout: 120_000,
  expect: { timeout: 30_000 },
})
