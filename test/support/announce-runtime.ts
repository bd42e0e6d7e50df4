import { execFileSync } from 'node:child_process'
import { electronForTests } from '../../scripts/electron-for-tests'

export default function announceRuntime(): void {
  const executable = electronForTests()
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' }
  const version = execFileSync(executable, ['-p', 'process.versions.electron'], { env, encoding: 'utf8' })
  console.log(`Running on Electron ${version.trim()} (${executable})`)
}
