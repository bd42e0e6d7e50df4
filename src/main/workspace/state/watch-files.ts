import type { LayerData } from '../../../shared/compose/source-data'
import { sourceOf } from '../../../shared/document/layers'
import { GONE, stampOf } from '../files/read-data'
import type { Workspace } from './workspace'

/** Milliseconds between looks. Looking works on network drives, where the system's own notices do not. */
const INTERVAL = 1000

export function diskStateOf(
  { diskLooks }: Workspace,
  data: LayerData,
): { changedOnDisk: boolean; goneFromDisk: boolean } {
  const stamp = diskLooks.get(data)?.steady ?? data.stamp
  return { changedOnDisk: stamp !== data.stamp && stamp !== GONE, goneFromDisk: stamp === GONE }
}

export async function lookAtFiles(workspace: Workspace): Promise<void> {
  const { diskLooks, sheet } = workspace
  const stamps = new Map<string, string>()
  const sources = sheet?.project.layers.map(
    (layer) => [workspace.dataOf(layer), sourceOf(sheet.project, layer)] as const,
  )
  for (const [data, source] of new Map(sources)) {
    const last = diskLooks.get(data) ?? { latest: data.stamp, steady: data.stamp }
    const latest = stamps.get(source.path) ?? (await stampOf(source))
    stamps.set(source.path, latest)
    const steady = latest === last.latest ? latest : last.steady
    diskLooks.set(data, { latest, steady })
    if (steady !== last.steady) workspace.announce()
  }
}

export function watchFiles(workspace: Workspace): void {
  setTimeout(() => workspace.tasks.unasked(lookAtFiles(workspace).then(() => watchFiles(workspace))), INTERVAL).unref()
}
