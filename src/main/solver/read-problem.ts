import { readFile } from 'node:fs/promises'
import { basename } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { z } from 'zod'
import { graphOf, type ConflictGraph } from '../../shared/engine/graph/conflict-graph'
import type { Scene } from '../../shared/engine/scene'
import { UserError } from '../../shared/user-error'

/** Points: far beyond any sheet, and small enough to keep the engine's margins above the rounding error. */
const FARTHEST = 1e9
const size = z.number().positive().max(FARTHEST)
const distance = z.number().nonnegative().max(FARTHEST)
const coordinate = z.number().min(-FARTHEST).max(FARTHEST)
const sceneSchema = z.object({
  frame: z.tuple([size, size]),
  radius: distance,
  offset: distance,
  sites: z.array(
    z.object({ x: coordinate, y: coordinate, w: size, h: size, weight: z.number().nonnegative().default(1) }),
  ),
})

function parseScene(name: string, text: string): Scene {
  let json
  try {
    json = JSON.parse(text)
  } catch {
    throw new UserError(`${name} is not valid JSON; check that the file is whole.`)
  }
  const { data, error } = sceneSchema.safeParse(json)
  if (data) return data
  const [{ path, message }] = error.issues
  throw new UserError(
    `${name} is not a scene, as ${path.join('.')} is wrong (${message}); see docs/engine.md for the format.`,
  )
}

function parseGraph(name: string, text: string): ConflictGraph {
  const wrong = (cause: string) =>
    new UserError(`${name} is neither a scene nor a conflict graph, as ${cause}; see docs/engine.md for the formats.`)
  if (!/^\d[\d\s]*$/.test(text)) throw wrong('it is not a JSON object and not a list of whole numbers')
  const numbers = text.split(/\s+/).map(Number)
  const [sites, each] = numbers
  if (!(each > 0)) throw wrong('it gives its sites no candidates')
  const neighbours = []
  let at = 2
  while (neighbours.length < sites * each) {
    const end = at + 1 + numbers[at]
    if (!(end <= numbers.length)) throw wrong(`it ends at candidate ${neighbours.length + 1} of ${sites * each}`)
    const ids = numbers.slice(at + 1, end)
    const stray = ids.find((id) => id < 1 || id > sites * each)
    if (stray !== undefined) throw wrong(`it names a candidate ${stray}, and has ${sites * each}`)
    neighbours.push(ids.map((id) => id - 1))
    at = end
  }
  if (at < numbers.length) throw wrong(`it goes on after its ${sites * each} candidates`)
  return graphOf(neighbours, each)
}

/** Reads a scene or a conflict graph, gzipped or not. The content decides which, and not the name. */
export async function readProblem(path: string): Promise<{ scene: Scene } | { graph: ConflictGraph }> {
  const name = basename(path)
  let bytes = await readFile(path).catch(({ code }: NodeJS.ErrnoException) => {
    const cause = code === 'ENOENT' ? 'does not exist' : code === 'EISDIR' ? 'is a folder' : `cannot be read (${code})`
    throw new UserError(`${path} ${cause}; give the path of a scene or a conflict graph.`)
  })
  try {
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = gunzipSync(bytes)
  } catch {
    throw new UserError(`${name} is a damaged gzip file; compress it again.`)
  }
  const text = bytes.toString('utf8').trim()
  return text.startsWith('{') ? { scene: parseScene(name, text) } : { graph: parseGraph(name, text) }
}
