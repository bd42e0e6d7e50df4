// Checks that imports run one way, as docs/architecture.md describes. Type imports count. `npm run lint` runs it.
import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import ts from 'typescript'

/** The folders of src/shared. Each imports only from its own row and the rows above it. */
const ORDER = [
  ['geo', 'text', 'colour'],
  ['engine'],
  ['data'],
  ['document'],
  ['compose'],
  ['labelling'],
  ['drawing'],
  ['presets'],
  ['pipeline'],
  ['protocol'],
]

type Import = [from: string, to: string]

/** Each fault as a sentence. `sources` has the text of each file, by its path within src. */
export function importFaults(sources: Record<string, string>): string[] {
  const imports = Object.entries(sources).flatMap(([from, text]) =>
    ts.preProcessFile(text).importedFiles.flatMap(({ fileName }): Import[] => {
      const path = posix.join(posix.dirname(from), fileName.replace(/\?.*/, ''))
      const to = ['', '.ts', '.tsx', '/index.ts'].map((ending) => path + ending).find((file) => file in sources)
      return to && fileName.startsWith('.') ? [[from, to]] : []
    }),
  )
  const unranked = new Set(
    Object.keys(sources).flatMap((file) => (rowOf(file) === undefined ? file.split('/')[1] : [])),
  )
  const backward = imports.filter(([from, to]) => from.startsWith('shared/') && rowOf(from)! < rowOf(to)!)
  return [
    ...[...unranked].map((folder) => `shared/${folder} has no place in the order of folders.`),
    ...backward.map(([from, to]) => `${from} imports ${to}, against the order of folders.`),
    ...circlesIn(imports, (both) => both).map((circle) => `Files import each other:${listed(circle)}`),
    ...circlesIn(imports, siblingsOf).flatMap((circle) => {
      const folders = circle.map((each) => siblingsOf(each)[0]).filter((name) => name.endsWith('/'))
      return folders.length < 2 ? [] : `The folders ${folders.join(' and ')} import each other:${listed(circle)}`
    }),
  ]
}

/** -1 for a file that is in no folder of src/shared, and so may be imported by all. */
function rowOf(file: string): number | undefined {
  const [, folder] = /^shared\/([^/]+)\//.exec(file) ?? []
  const row = ORDER.findIndex((folders) => folders.includes(folder))
  return folder && row < 0 ? undefined : row
}

/** The two entries of one folder that the import runs between. The name of a folder ends in a slash. */
function siblingsOf([from, to]: Import): Import {
  const [these, those] = [from, to].map((file) => file.split(/(?<=\/)/))
  const depth = 1 + these.findIndex((name, at) => name !== those[at])
  return [these.slice(0, depth).join(''), those.slice(0, depth).join('')]
}

/** The shortest circle through each pair of ends that lies on one, as the imports that make it. */
function circlesIn(imports: Import[], endsOf: (each: Import) => Import): Import[][] {
  const links = new Map<string, Map<string, Import>>()
  for (const each of imports) {
    const [from, to] = endsOf(each)
    links.set(from, (links.get(from) ?? new Map()).set(to, each))
  }
  const circles = new Map<string, Import[]>()
  for (const [start, own] of links) {
    for (const [second, first] of own) {
      const ways = new Map([[second, [first]]])
      for (const [end, way] of ways) {
        if (ways.has(start)) break
        for (const [next, each] of links.get(end) ?? []) if (!ways.has(next)) ways.set(next, [...way, each])
      }
      const circle = ways.get(start)
      if (circle) circles.set(String(circle.toSorted()), circle)
    }
  }
  return [...circles.values()]
}

function listed(circle: Import[]): string {
  return circle.map(([from, to]) => `\n  ${from} imports ${to}`).join('')
}

if (process.argv[1].endsWith('check-imports.ts')) {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((file) => /\.tsx?$/.test(file))
  const sources = files.map((file) => [file.replaceAll('\\', '/'), readFileSync(join('src', file), 'utf8')])
  const faults = importFaults(Object.fromEntries(sources))
  for (const fault of faults) console.error(fault)
  process.exitCode = faults.length > 0 ? 1 : 0
}
