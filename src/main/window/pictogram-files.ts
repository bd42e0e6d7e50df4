import { readFile } from 'node:fs/promises'
import type { Pictogram } from '../../shared/document/schema/symbol'
import { resourcePath } from '../installation'

/** By name. */
export async function bundledPictograms(): Promise<Record<string, Pictogram>> {
  return JSON.parse(await readFile(resourcePath('pictograms', 'pictograms.json'), 'utf8'))
}
