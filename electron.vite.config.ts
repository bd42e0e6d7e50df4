import { readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'
import { thirdPartyNotices } from './scripts/notices'

// The oldest runtime that the tests use is Electron 25.
const NODE = 'node18'
const CHROME = 'chrome114'

// Each NAME.entry.ts starts a process or a thread, and becomes out/main/NAME.js.
const entries = Object.fromEntries(
  readdirSync('src/main', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.entry.ts'))
    .map((file) => [basename(file, '.entry.ts'), join('src/main', file)]),
)

export default defineConfig({
  main: {
    plugins: [thirdPartyNotices()],
    build: {
      target: NODE,
      // One flat folder, so that src/main/installation.ts finds the root from any chunk.
      rolldownOptions: { input: entries, output: { format: 'cjs', chunkFileNames: '[name]-[hash].js' } },
    },
  },
  preload: {
    build: { target: NODE, rolldownOptions: { input: { index: 'src/main/preload.ts' }, output: { format: 'cjs' } } },
  },
  renderer: {
    plugins: [react(), thirdPartyNotices()],
    build: {
      target: CHROME,
      minify: true,
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { input: ['src/renderer/index.html', 'src/renderer/manual.html'] },
    },
  },
})
