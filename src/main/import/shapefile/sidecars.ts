import type { InputFile } from '../input-file'

const READ_EXTENSIONS = ['shp', 'shx', 'dbf', 'prj', 'cpg'] as const
/** Any of these may be the file that the user opens or drops. */
export const SHAPEFILE_EXTENSIONS = [...READ_EXTENSIONS, 'qpj', 'qix', 'qmd', 'sbn', 'sbx', 'shp.xml']

export type Sidecars = Partial<Record<(typeof READ_EXTENSIONS)[number], InputFile>>

/** macOS spells accents in file names apart from their letters. */
const fold = (path: string): string => path.normalize().toLowerCase()

/** The files among `neighbours` that make one shapefile with `path`: spelled the same if possible, else in any case. */
export function findSidecars(path: string, neighbours: InputFile[]): Sidecars {
  const stem = path.replace(/(\.shp\.xml|\.[^.]*)$/i, '')
  const folded = fold(stem)
  const related = neighbours.filter((file) => fold(file.path.slice(0, -4)) === folded)
  const sidecars: Sidecars = {}
  for (const extension of READ_EXTENSIONS) {
    const files = related.filter((file) => file.path.slice(-4).toLowerCase() === `.${extension}`)
    sidecars[extension] =
      files.find((file) => file.path === path) ?? files.find((file) => file.path.startsWith(stem)) ?? files[0]
  }
  return sidecars
}
