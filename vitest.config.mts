import { defineConfig } from 'vitest/config'

export default defineConfig({
  // The timeout only catches a hang: speed is for the benchmarks.
  test: { include: ['test/unit/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
})
