import { changed } from './edits'
import { frameIdOf } from './label-key'
import { framesOf, withEachFrame } from './page'
import type { Frame, HandEdit } from './schema/frame'
import { textStyleSchema, type TextStyle } from './schema/label-rule'
import type { Project } from './schema/project'

/** Null takes that part of a hand edit away. A style is merged with what the label already has. */
export interface LabelChange {
  visibility?: HandEdit['visibility'] | null
  text?: string | null
  style?: Partial<TextStyle> | null
}

type Changes = [key: string, change: HandEdit][]

export function editOf(project: Project, key: string): HandEdit | undefined {
  return framesOf(project).find(({ id }) => id === frameIdOf(key))?.edits[key]
}

/** The project with each label's hand edit changed. What is set to undefined goes, and so does an edit left empty. */
export function withHandEdits(project: Project, changes: Changes): Project {
  return withEachFrame(project, (frame) =>
    withOwnEdits(
      frame,
      changes.filter(([key]) => frameIdOf(key) === frame.id),
    ),
  )
}

function withOwnEdits(frame: Frame, changes: Changes): Frame {
  const edits = { ...frame.edits }
  let altered = false
  for (const [key, change] of changes) {
    const kept = Object.entries({ ...edits[key], ...change }).filter(([, value]) => value !== undefined)
    if (JSON.stringify(kept) === JSON.stringify(Object.entries(edits[key] ?? {}))) continue
    altered = true
    if (kept.length === 0) delete edits[key]
    else edits[key] = Object.fromEntries(kept)
  }
  return altered ? { ...frame, edits } : frame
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
