// `npm run package [-- ARGUMENT...]` builds installers for this system into dist/. The arguments are electron-builder's.
import { runOrExit } from './child'

runOrExit([process.execPath, 'node_modules/electron-builder/cli.js', '--publish', 'never', ...process.argv.slice(2)])
