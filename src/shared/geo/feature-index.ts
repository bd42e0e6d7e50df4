import Flatbush from 'flatbush'
import { boundsOf, featureCount, type Box, type Geometry } from './geometry'

/** Building the tree costs about as much as this many scans of the boxes, so it waits for a book or a long pan. */
const SCANS_BEFORE_TREE = 40
/** A box is grown by this share of its size, for an edge that is straight in the file may bulge on the globe. */
const BULGE = 1 / 16

/** Finds the features of a geometry that may reach into a box, in the geometry's own coordinates. */
export class FeatureIndex {
  /** Four numbers for each feature; NaN for those that are never found and for those that always are. */
  private readonly boxes: Float64Array
  private readonly alwaysFound: number[] = []
  private tree: { boxes: Flatbush; rows: Uint32Array } | undefined
  private scans = 0

  /** A feature that is wider than `widest` may go round the earth or a pole, so every search finds it. */
  constructor(geometry: Geometry, widest: number) {
    const { coordinates, partStarts, featureStarts } = geometry
    this.boxes = new Float64Array(4 * featureCount(geometry)).fill(NaN)
    for (let row = 0; row < featureCount(geometry); row++) {
      if (featureStarts[row] === featureStarts[row + 1]) continue
      const box = boundsOf(coordinates, 2 * partStarts[featureStarts[row]], 2 * partStarts[featureStarts[row + 1]])
      const size = box ? Math.max(box[2] - box[0], box[3] - box[1]) : NaN
      if (!box || size > widest) this.alwaysFound.push(row)
      else
        for (let side = 0; side < 4; side++) this.boxes[4 * row + side] = box[side] + (side < 2 ? -BULGE : BULGE) * size
    }
  }

  /** In rising order. With no box, only those that are always found. */
  rowsIn(box: Box | null): Uint32Array {
    const found = !box ? [] : this.scans++ < SCANS_BEFORE_TREE ? this.scan(box) : this.search(box)
    return new Uint32Array(found.concat(this.alwaysFound)).sort()
  }

  private scan([x0, y0, x1, y1]: Box): number[] {
    const { boxes } = this
    const rows: number[] = []
    for (let at = 0; at < boxes.length; at += 4) {
      if (boxes[at] <= x1 && boxes[at + 2] >= x0 && boxes[at + 1] <= y1 && boxes[at + 3] >= y0) rows.push(at / 4)
    }
    return rows
  }

  private search(box: Box): number[] {
    if (!this.tree) {
      const rows = new Uint32Array(this.scan([-Infinity, -Infinity, Infinity, Infinity]))
      if (rows.length === 0) return []
      const tree = new Flatbush(rows.length)
      const { boxes } = this
      for (const row of rows) tree.add(boxes[4 * row], boxes[4 * row + 1], boxes[4 * row + 2], boxes[4 * row + 3])
      tree.finish()
      this.tree = { boxes: tree, rows }
    }
    const { boxes, rows } = this.tree
    return boxes.search(...box).map((item) => rows[item])
  }
}
