// The processor time for a frame that shows about a thousandth of a large dataset, beside one that shows all of it.
import type { Dataset } from '../../src/shared/data/dataset'
import { featureIdsOf } from '../../src/shared/data/feature-identity'
import { fillTemplate } from '../../src/shared/data/template'
import { chooseSheet } from '../../src/shared/geo/choose-sheet'
import { WGS84 } from '../../src/shared/geo/crs'
import { resolveCrs } from '../../src/shared/geo/crs/definition'
import { GeometryBuilder, type Box, type GeometryKind } from '../../src/shared/geo/geometry'
import { projectLayer } from '../../src/shared/geo/project-layer'

const UTM = 'EPSG:25832'
const ACROSS = 1000
const PAGES = 200

/** A million points or houses over central Germany. */
function lattice(kind: GeometryKind, isProjected: boolean): Dataset {
  const [left, bottom, step] = isProjected ? [400_000, 5_500_000, 200] : [8, 49.7, 0.002]
  const builder = new GeometryBuilder(kind)
  const names = Array.from({ length: ACROSS ** 2 }, (_, row) => {
    const [x, y] = [left + step * (row % ACROSS), bottom + step * Math.floor(row / ACROSS)]
    const side = step / 2
    builder.addPart(kind === 'point' ? [x, y] : [x, y, x + side, y, x + side, y + side, x, y + side, x, y])
    builder.endFeature()
    return `House ${row}`
  })
  const crs = isProjected ? { name: UTM, code: UTM, definition: resolveCrs(UTM).definitionAt() } : WGS84
  const fields = [{ name: 'name', type: 'text' as const, values: names }]
  return { name: 'houses', crs, notices: [], geometry: builder.finish(), fields }
}

function milliseconds<Result>(work: () => Result): [Result, number] {
  const start = process.cpuUsage()
  const result = work()
  return [result, Math.round(process.cpuUsage(start).user / 1000)]
}

const sheetOf = (bbox: Box) => chooseSheet([], { bbox, crs: 'EPSG:3857' })
const pageOf = (page: number) => sheetOf([8.2 + page / 200, 50.5, 8.27 + page / 200, 50.53])

const results = (['point', 'polygon'] as const).flatMap((kind) =>
  [false, true].map((isProjected) => {
    const dataset = lattice(kind, isProjected)
    const [{ featureStarts }, first] = milliseconds(() => projectLayer(dataset, pageOf(0)))
    const rows = [...featureStarts.keys()].filter((row) => featureStarts[row] < featureStarts[row + 1])
    const [, naming] = milliseconds(() => [
      fillTemplate('{name}', dataset, rows),
      rows.map(featureIdsOf(dataset, 'name', []).of),
    ])
    const [, book] = milliseconds(() => {
      for (let page = 0; page < PAGES; page++) projectLayer(dataset, pageOf(page))
    })
    const [, whole] = milliseconds(() => projectLayer(dataset, sheetOf([7, 49.5, 11, 52])))
    return {
      data: `${kind}s in ${isProjected ? UTM : 'WGS 84'}`,
      shown: rows.length,
      'first frame, ms': first,
      'its texts and ids, ms': naming,
      [`each of ${PAGES} more, ms`]: Math.round(book / PAGES),
      'all of it, ms': whole,
    }
  }),
)
console.table(results)
