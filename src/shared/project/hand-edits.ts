import type { HandEdit } from './schema/hand-edit'
import type { Project } from './schema/project'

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
