import { copyFileSync, cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { resourcePath } from '../../src/main/installation'
import { scratchFolder } from './scratch-folder'
import { CMYK_PROFILE } from './test-drawing'

export const FORMAT_1_FOLDER = join(__dirname, '..', 'fixtures', 'format-1')

export const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), 'utf8'))

/** A copy of the released version's projects, with the font and the profile that they name. */
export function format1Folder(): string {
  const folder = scratchFolder()
  cpSync(FORMAT_1_FOLDER, folder, { recursive: true })
  copyFileSync(resourcePath('fonts', 'SourceSans3-Bold.ttf'), join(folder, 'house.ttf'))
  copyFileSync(CMYK_PROFILE, join(folder, 'press.icc'))
  return folder
}
