import type { Dataset, Field, Value } from '../../src/shared/data/dataset'

/** Points with these columns, at `coordinates` or else all on one spot. */
export function tableDataset(columns: Record<string, Value[]>, coordinates?: number[]): Dataset {
  const fields = Object.entries(columns).map(([name, values]): Field => {
    const type = typeof values.find((value) => value !== null)
    return { name, values, type: type === 'number' || type === 'boolean' ? type : 'text' }
  })
  const count = fields[0].values.length
  const starts = Uint32Array.from({ length: count + 1 }, (_, index) => index)
  return {
    name: 'towns',
    geometry: {
      kind: 'point',
      coordinates: Float64Array.from(coordinates ?? Array(2 * count).fill(0)),
      partStarts: starts,
      partIsHole: new Uint8Array(count),
      featureStarts: starts,
    },
    fields,
    crs: { name: 'None', code: null, definition: null },
    notices: [],
  }
}
