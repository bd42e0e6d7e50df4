import type { Dataset } from '../data/dataset'
import { fileKey } from '../document/layers'
import type { Source } from '../document/schema/source'

/** What came of reading a source: its data, or the sentence that says why there is none. */
export type LayerData = ({ dataset: Dataset; problem: null } | { dataset: null; problem: string }) & {
  /** Of its files, just before they were read. */
  stamp: string
}

/** By `sourceKey`. Layers that read one table share its data. */
export type DataBySource = ReadonlyMap<string, LayerData>

export function sourceKey(source: Source): string {
  return JSON.stringify([fileKey(source), source.member, source.overview])
}
