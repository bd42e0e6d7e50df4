import type { Project } from './schema/project'
import type { FeatureStyle } from './schema/style'

export const PROJECT_EXTENSION = '.shallot'

export function isProjectPath(file: string): boolean {
  return file.toLowerCase().endsWith(PROJECT_EXTENSION)
}

/** A style's font is a family's name unless it ends like a font file. */
export function isFontFile(font: string): boolean {
  return /\.(ttf|otf|ttc|otc)$/i.test(font)
}

/** The project with `convert` applied to the path of every file that it names. */
export function mapPaths(project: Project, convert: (path: string) => string): Project {
  const inText = <Style extends { font?: string }>(style: Style): Style =>
    style.font && isFontFile(style.font) ? { ...style, font: convert(style.font) } : style
  const inStyle = (style: FeatureStyle): FeatureStyle => ({ ...style, text: inText(style.text) })
  return {
    ...project,
    layers: project.layers.map((layer) => ({
      ...layer,
      source: { ...layer.source, path: convert(layer.source.path) },
      style: inStyle(layer.style),
      classes: layer.classes.map((featureClass) => ({ ...featureClass, style: inStyle(featureClass.style) })),
    })),
    furniture: inText(project.furniture),
    press: { ...project.press, profile: project.press.profile && convert(project.press.profile) },
    edits: Object.fromEntries(
      Object.entries(project.edits).map(([key, edit]) => [
        key,
        edit.style ? { ...edit, style: inText(edit.style) } : edit,
      ]),
    ),
  }
}

export function pathsOf(project: Project): string[] {
  const paths: string[] = []
  mapPaths(project, (path) => (paths.push(path), path))
  return paths
}
