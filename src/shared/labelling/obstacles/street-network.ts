import { CellIndex } from '../../geo/cell-index'
import type { Point } from '../../geo/geometry'
import type { LetteringInput } from '../label'

/** A piece of a street that is near some point. */
export interface NearStreet {
  /** Empty for a street without a name. */
  name: string
  /** In points, from the point to the street's middle line. */
  distance: number
  /** How nearly it runs in the direction that was asked about: 1 along it, and 0 across. */
  alignment: number
}

/** Every street that is drawn, named or not, so that a name can keep from seeming to belong to another. */
export class StreetNetwork {
  private readonly segments: Float64Array
  private readonly names: string[] = []
  private readonly index: CellIndex

  constructor(layers: LetteringInput['layers']) {
    const segments: number[] = []
    for (const { geometry, rows, named } of layers) {
      const rule = named.find(({ placing }) => placing.along === 'street')
      if (!rule || geometry.kind !== 'line') continue
      const { coordinates: xy, partStarts, featureStarts } = geometry
      for (const row of rows) {
        for (let part = featureStarts[row]; part < featureStarts[row + 1]; part++) {
          for (let at = 2 * partStarts[part] + 2; at < 2 * partStarts[part + 1]; at += 2) {
            segments.push(xy[at - 2], xy[at - 1], xy[at], xy[at + 1])
            this.names.push(rule.texts[row])
          }
        }
      }
    }
    this.segments = Float64Array.from(segments)
    this.index = new CellIndex(this.segments)
  }

  /** Whether `holds` is true of any street within reach of the point, but for those of this name. */
  some(name: string, [x, y]: Point, heading: number, reach: number, holds: (street: NearStreet) => boolean): boolean {
    const { segments, index, names } = this
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)]
    for (let found = index.search(x - reach, y - reach, x + reach, y + reach); found--;) {
      const segment = index.found[found]
      if (names[segment] === name) continue
      const [fromX, fromY] = [segments[4 * segment], segments[4 * segment + 1]]
      const [runX, runY] = [segments[4 * segment + 2] - fromX, segments[4 * segment + 3] - fromY]
      const squared = runX * runX + runY * runY
      if (squared === 0) continue
      const share = Math.max(0, Math.min(1, ((x - fromX) * runX + (y - fromY) * runY) / squared))
      const distance = Math.sqrt((fromX + share * runX - x) ** 2 + (fromY + share * runY - y) ** 2)
      const alignment = Math.abs(runX * cos + runY * sin) / Math.sqrt(squared)
      if (distance <= reach && holds({ name: names[segment], distance, alignment })) return true
    }
    return false
  }
}
