import { withEachFrame } from './page'
import type { Project } from './schema/project'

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
  const inStyleOf = <Owner extends { style?: { font?: string } }>(owner: Owner): Owner =>
    owner.style ? { ...owner, style: inText(owner.style) } : owner
  const inEach = <Owner extends { style?: { font?: string } }>(owners: Record<string, Owner>): Record<string, Owner> =>
    Object.fromEntries(Object.entries(owners).map(([key, owner]) => [key, inStyleOf(owner)]))
  const settings: Project = {
    ...project,
    sources: project.sources.map((source) => ({ ...source, path: convert(source.path) })),
    layers: project.layers.map((layer) => ({
      ...layer,
      labels: layer.labels.map(inStyleOf),
      classes: layer.classes.map((featureClass) => ({ ...featureClass, labels: inEach(featureClass.labels) })),
    })),
    furniture: inText(project.furniture),
    press: { ...project.press, profile: project.press.profile && convert(project.press.profile) },
  }
  return withEachFrame(settings, (frame) => ({ ...frame, edits: inEach(frame.edits) }))
}

export function pathsOf(project: Project): string[] {
  const paths: string[] = []
  mapPaths(project, (path) => (paths.push(path), path))
  return paths
}
