import { z } from 'zod'
import { UserError } from '../user-error'
import { fromFormat1 } from './migrations/format-1'
import { withEachFrame, framesOf } from './page'
import { FORMAT_VERSION, projectSchema, type Project } from './schema/project'

type Document = Record<string, unknown>

/** The migration at index n takes a project of version n + 1 to the next. A new setting needs a default, not these. */
const MIGRATIONS: ((document: Document) => Document)[] = [fromFormat1]

/** The one way in for every saved project, whatever its version. `file` is only for the messages. */
export function parseProject(text: string, file: string): Project {
  const document = parseDocument(text, file)
  const { version } = document
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw damaged(file, 'it does not say which version of the format it is in')
  }
  if (version > FORMAT_VERSION) {
    throw new UserError(
      `${file} was saved by a newer version of Shallot (format ${version}; this one reads up to ${FORMAT_VERSION}), so update Shallot to open it.`,
    )
  }
  try {
    const migrated = MIGRATIONS.slice(version - 1).reduce((older, migrate) => migrate(older), document)
    return projectSchema.parse({ ...migrated, version: FORMAT_VERSION })
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw error
    const [{ path, message }] = error.issues
    throw damaged(file, `${path.join('.')}: ${message}`)
  }
}

function parseDocument(text: string, file: string): Document {
  let document: unknown
  try {
    document = JSON.parse(text.replace(/^\uFEFF/, ''))
  } catch {
    if (/"format"\s*:\s*"shallot"/.test(text)) throw damaged(file, 'it is cut off, or is not valid JSON')
  }
  if ((document as Document | null | undefined)?.format === 'shallot') return document as Document
  throw new UserError(`${file} is not a Shallot project; choose a .shallot file that Shallot saved.`)
}

function damaged(file: string, how: string): UserError {
  return new UserError(`${file} is damaged (${how}); mend it in a text editor or open an earlier copy.`)
}

/** Indented JSON with a line for each label in a fixed order, so that two versions of a project compare well. */
export function formatProject(project: Project): string {
  const frames = framesOf(project)
  const emptied = withEachFrame(project, (frame) => ({ ...frame, edits: {}, placement: {} }))
  const filled = { edits: 0, placement: 0 }
  // A line break cannot stand inside a JSON text, and only a frame has these two at this depth.
  const text = JSON.stringify(emptied, null, 2).replace(
    /\n {10}"(edits|placement)": \{\}/g,
    (empty, name: keyof typeof filled) => {
      const values = frames[filled[name]++][name]
      const lines = Object.keys(values)
        .sort()
        .map((key) => `\n${' '.repeat(12)}${JSON.stringify(key)}: ${JSON.stringify(values[key])}`)
      return lines.length === 0 ? empty : `${empty.slice(0, -1)}${lines.join(',')}\n${' '.repeat(10)}}`
    },
  )
  return `${text}\n`
}
