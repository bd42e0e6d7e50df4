import { changed } from './edits'
import type { CheckedInput } from '../protocol/requests'
import type { HandEdit } from './schema/hand-edit'
import type { Project } from './schema/project'
import { textStyleSchema } from './schema/style'

type LabelChange = CheckedInput<'editLabels'>['change']

/** The project with each label's hand edit changed. What is set to undefined goes, and so does an edit left empty. */
export function withHandEdits(project: Project, changes: [key: string, change: HandEdit][]): Project {
  const edits = { ...project.edits }
  let altered = false
  for (const [key, change] of changes) {
    const kept = Object.entries({ ...edits[key], ...change }).filter(([, value]) => value !== undefined)
    if (JSON.stringify(kept) === JSON.stringify(Object.entries(edits[key] ?? {}))) continue
    altered = true
    if (kept.length === 0) delete edits[key]
    else edits[key] = Object.fromEntries(kept)
  }
  return altered ? { ...project, edits } : project
}

/** What `withHandEdits` takes for a change from the window. Wording a label as its layer does is no edit. */
export function withLabelChange(edit: HandEdit | undefined, change: LabelChange, originalText: string): HandEdit {
  const { visibility, style } = change
  const text = change.text?.replace(/\s*[\r\n]\s*/g, '\n').trim()
  const merged = style && changed(textStyleSchema.partial(), edit?.style ?? {}, style)
  return {
    ...(visibility !== undefined && { visibility: visibility ?? undefined }),
    ...(change.text !== undefined && { text: text === '' || text === originalText ? undefined : text }),
    ...(style !== undefined && { style: merged && Object.keys(merged).length > 0 ? merged : undefined }),
  }
}

export function verbOf({ visibility, text }: LabelChange): string {
  if (visibility !== undefined)
    return { hidden: 'Hide', forced: 'Force', automatic: 'Release' }[visibility ?? 'automatic']
  return text === undefined ? 'Restyle' : 'Reword'
}
