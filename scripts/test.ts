import { runOrExit } from './child'
import { ensureSystemPackages, FONT_PACKAGES, READER_PACKAGES, WINDOW_PACKAGES } from './system-packages'

ensureSystemPackages([...WINDOW_PACKAGES, ...READER_PACKAGES, ...FONT_PACKAGES])
runOrExit([process.execPath, 'node_modules/vitest/vitest.mjs', 'run'])
runOrExit([process.execPath, 'node_modules/@playwright/test/cli.js', 'test'])
