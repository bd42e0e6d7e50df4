import type { Colour } from '../../../shared/colour/schema'
import type { Drawing, Group, Item, PathItem } from '../../../shared/drawing/drawing'
import { spansOf } from '../../../shared/drawing/symbols/over-areas'
import type { Point } from '../../../shared/geo/geometry'

/** Along the longer side of the page. More finds smaller overlaps, and takes longer. */
const CELLS = 600

/** How much of each ink a colour lays, from 0 to 1: cyan, magenta, yellow, black and then the spot inks. */
export type PlatesOf = (colour: Colour) => number[]

/** The ink that a sheet's fills lay at the points of a grid, with opacity and multiply worked out as a press does. */
export class InkMap {
  private readonly step: number
  private readonly columns: number
  private readonly rows: number
  /** Cell by cell, the ink on each plate. */
  private readonly inks: Float32Array

  constructor(
    [width, height]: Drawing['page'],
    private readonly plates: number,
    private readonly platesOf: PlatesOf,
  ) {
    this.step = Math.max(width, height) / CELLS
    ;[this.columns, this.rows] = [Math.ceil(width / this.step), Math.ceil(height / this.step)]
    this.inks = new Float32Array(this.columns * this.rows * plates)
  }

  /** What the plates hold at a point. */
  at([x, y]: Point): number[] {
    const [column, row] = [Math.floor(x / this.step), Math.floor(y / this.step)]
    if (column < 0 || column >= this.columns || row < 0 || row >= this.rows) return Array<number>(this.plates).fill(0)
    const first = (row * this.columns + column) * this.plates
    return [...this.inks.subarray(first, first + this.plates)]
  }

  /** Lays a group's fills on the sheet. It gives those that multiply the ink to more than `limit`, where 1 is a solid. */
  lay(group: Group, limit: number): Set<Item> {
    const { inks, plates } = this
    const { items, opacity = 1, blend } = group
    const heavy = new Set<Item>()
    const fills = items.filter((item): item is PathItem => item.kind === 'path' && item.fill !== null)
    if (fills.length === 0) return heavy
    // The group is painted by itself first. Its inks are kept multiplied by their cover.
    const own = new Float32Array(inks.length)
    const cover = new Float32Array(inks.length / plates)
    const topmost = new Int32Array(cover.length)
    fills.forEach((item, index) => {
      const [colour, share] = [this.platesOf(item.fill!), item.opacity ?? 1]
      this.forEachCell(item, group, (cell) => {
        for (let plate = 0; plate < plates; plate++)
          own[cell * plates + plate] += share * (colour[plate] - own[cell * plates + plate])
        cover[cell] += share * (1 - cover[cell])
        topmost[cell] = index
      })
    })
    for (let cell = 0; cell < cover.length; cell++) {
      if (cover[cell] === 0) continue
      let total = 0
      for (let at = cell * plates; at < (cell + 1) * plates; at++) {
        inks[at] += opacity * (blend === 'multiply' ? own[at] * (1 - inks[at]) : own[at] - cover[cell] * inks[at])
        total += inks[at]
      }
      if (blend === 'multiply' && total > limit) heavy.add(fills[topmost[cell]])
    }
    return heavy
  }

  private forEachCell({ coordinates, partStarts }: PathItem, { clip }: Group, visit: (cell: number) => void): void {
    const { step, columns, rows } = this
    const [left, top, right, bottom] = clip ?? [0, 0, Infinity, Infinity]
    const rings = Array.from(partStarts.subarray(1), (end, part) => coordinates.subarray(2 * partStarts[part], 2 * end))
    for (const [row, spans] of spansOf(rings, step, 0.5)) {
      if (row < 0 || row >= rows || (row + 0.5) * step < top || (row + 0.5) * step > bottom) continue
      for (let i = 0; i < spans.length; i += 2) {
        const end = Math.min(columns, Math.min(right, spans[i + 1]) / step - 0.5)
        for (let column = Math.ceil(Math.max(0, left, spans[i]) / step - 0.5); column < end; column++)
          visit(row * columns + column)
      }
    }
  }
}
