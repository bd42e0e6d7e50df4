import { existsSync } from 'node:fs'
import { join } from 'node:path'

const SHARED = join(__dirname, '..', '..', '..', 'shared')

/** The large test data and benchmark problems lie beside the checkout, and may be absent. */
export const hasSharedData = existsSync(join(SHARED, 'data'))

export function sharedPath(...parts: string[]): string {
  return join(SHARED, ...parts)
}

/** For `describe.skipIf(withoutSharedData('…'))`: says what is skipped, and why. */
export function withoutSharedData(what: string): boolean {
  if (!hasSharedData) process.stderr.write(`Skipping ${what}: there is no ../shared beside the project.\n`)
  return !hasSharedData
}
