import { stat } from 'node:fs/promises'
import type { LayerData } from '../../../shared/compose/source-data'
import type { Source } from '../../../shared/document/schema/source'
import { sourceFiles } from '../../import/file-types'
import type { Workspace } from '../state/workspace'

/** Milliseconds between looks. Looking works on network drives, where the system's own notices do not. */
const INTERVAL = 1000

const GONE = 'gone'

/** The last two looks at each layer's files. A change counts once it stands still, so never while half written. */
const looks = new WeakMap<LayerData, { latest: string; steady: string }>()

/** Differs whenever one of the source's files has been written, added or removed. */
export async function stampOf(source: Source): Promise<string> {
  const stampOfFile = (path: string): Promise<string> =>
    stat(path).then(
      ({ size, mtimeMs, ino }) => `${size} ${mtimeMs} ${ino}`,
      () => GONE,
    )
  if ((await stampOfFile(source.path)) === GONE) return GONE
  return (await Promise.all(sourceFiles(source).sort().map(stampOfFile))).join()
}

export function diskStateOf(data: LayerData): { changedOnDisk: boolean; goneFromDisk: boolean } {
  const stamp = looks.get(data)?.steady ?? data.stamp
  return { changedOnDisk: stamp !== data.stamp && stamp !== GONE, goneFromDisk: stamp === GONE }
}

export async function lookAtFiles(workspace: Workspace): Promise<void> {
  const layers = workspace.sheet?.project.layers ?? []
  for (const [data, source] of new Map(layers.map((layer) => [workspace.dataOf(layer), layer.source]))) {
    const last = looks.get(data) ?? { latest: data.stamp, steady: data.stamp }
    const latest = await stampOf(source)
    const steady = latest === last.latest ? latest : last.steady
    looks.set(data, { latest, steady })
    if (steady !== last.steady) workspace.announce()
  }
}

export function watchFiles(workspace: Workspace): void {
  setTimeout(() => workspace.tasks.unasked(lookAtFiles(workspace).then(() => watchFiles(workspace))), INTERVAL).unref()
}
