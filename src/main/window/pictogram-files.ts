import { readFile, stat } from 'node:fs/promises'
import { basename, extname } from 'node:path'
import type { Pictogram } from '../../shared/document/schema/symbol'
import { readPictogram, type ReadPictogram } from '../../shared/drawing/symbols/read-pictogram'
import { UserError } from '../../shared/user-error'
import { resourcePath } from '../installation'

/** Checked before the file is read, since a whole map in SVG is easily chosen by mistake. */
const MOST_BYTES = 2_000_000

/** By name. */
export async function bundledPictograms(): Promise<Record<string, Pictogram>> {
  return JSON.parse(await readFile(resourcePath('pictograms', 'pictograms.json'), 'utf8'))
}

/** The pictogram is named after its file. */
export async function readPictogramFile(path: string): Promise<ReadPictogram & { name: string }> {
  const file = basename(path)
  const unreadable = (): never => {
    throw new UserError(`${file} cannot be read; check that it is still there and that you may open it.`)
  }
  const { size } = await stat(path).catch(unreadable)
  if (size > MOST_BYTES) throw new UserError(`${file} is too large for a pictogram; simplify it to under 2 MB.`)
  const svg = await readFile(path, 'utf8').catch(unreadable)
  return { ...readPictogram(svg, file), name: basename(file, extname(file)).slice(0, 100) }
}
