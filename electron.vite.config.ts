import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'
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

/** Keeps the table of coordinate systems a file of its own. As code it takes four times as long to load. */
const crsTable: Plugin = {
  name: 'crs-table',
  enforce: 'pre',
  resolveId: (id) => (id === './crs-table.json' ? { id, external: true } : null),
  generateBundle() {
    const table = JSON.stringify(JSON.parse(readFileSync('src/shared/geo/crs/crs-table.json', 'utf8')))
    // In ASCII it is held in half the memory.
    const source = table.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
    this.emitFile({ type: 'asset', fileName: 'crs-table.json', source })
  },
}

export default defineConfig({
  main: {
    plugins: [crsTable, thirdPartyNotices()],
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
