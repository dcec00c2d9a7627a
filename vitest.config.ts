import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Generous, because tests start browsers and servers. No test asserts on time.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
})
