import type { Source } from '../../shared/project/schema/source'
import { filesBeside } from './input-file'
import { findSidecars, SHAPEFILE_EXTENSIONS } from './shapefile/sidecars'

/** What a file dialog should offer, without dots. */
export const DATA_EXTENSIONS = ['shp']

export function isShapefilePart(path: string): boolean {
  return SHAPEFILE_EXTENSIONS.some((extension) => path.toLowerCase().endsWith(`.${extension}`))
}

/** The files on disk that a source is read from. When one of them changes, so may the layer. */
export function sourceFiles({ path }: Source): string[] {
  if (!isShapefilePart(path)) return [path]
  try {
    return Object.values(findSidecars(path, filesBeside(path))).flatMap((file) => file?.path ?? [])
  } catch {
    return [path]
  }
}
