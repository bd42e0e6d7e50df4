// The processor time to find the poses of every area's name, for real countries and for ever more small districts.
import { readDatasets } from '../../src/main/import/read-datasets'
import { loadTypesetter } from '../../src/main/fonts/load-typesetter'
import { newProject } from '../../src/main/workspace/files/new-project'
import { dataOfLayers } from '../../src/main/workspace/files/read-data'
import { SheetComposer } from '../../src/shared/pipeline/compose-sheet'
import { WGS84 } from '../../src/shared/geo/crs'
import type { Dataset } from '../../src/shared/data/dataset'
import { GeometryBuilder, type Box } from '../../src/shared/geo/geometry'
import { allCandidates } from '../../src/shared/labelling/plan/plan-labels'
import { sharedPath, withoutSharedData } from '../support/shared-data'

/** Squares with wavy sides that tile a degree of the equator. */
function districts(across: number): Dataset {
  const builder = new GeometryBuilder('polygon')
  const warp = (x: number, y: number) => [
    (x + 0.15 * Math.sin(5 * y)) / across,
    (0.7 * (y + 0.15 * Math.sin(4 * x))) / across,
  ]
  const names: string[] = []
  for (let cell = 0; cell < across * across; cell++) {
    const [x, y] = [cell % across, Math.floor(cell / across)]
    const steps = Array.from({ length: 20 }, (_, step) => step / 20)
    const sides = [steps.map((s) => warp(x + s, y)), steps.map((s) => warp(x + 1, y + s))]
    sides.push(
      steps.map((s) => warp(x + 1 - s, y + 1)),
      steps.map((s) => warp(x, y + 1 - s)),
    )
    builder.addPart([...sides.flat(2), ...warp(x, y)])
    builder.endFeature()
    names.push(
      `${['Ash', 'Upper Mill', 'Green', 'Saint Ed'][cell % 4]}${cell.toString(26).replace(/\d/g, (d) => 'qrstuvwxyz'[+d])}`,
    )
  }
  return {
    name: 'districts',
    crs: WGS84,
    notices: [],
    geometry: builder.finish(),
    fields: [{ name: 'name', type: 'text', values: names }],
  }
}

function milliseconds<Result>(work: () => Result): [Result, number] {
  const start = process.cpuUsage()
  const result = work()
  return [result, Math.round(process.cpuUsage(start).user / 1000)]
}

async function main() {
  const typesetter = await loadTypesetter()
  const cases: [string, Dataset, string, Box?][] = []
  if (!withoutSharedData('the sheets of countries')) {
    const [{ dataset }] = await readDatasets({
      path: sharedPath('data', 'natural-earth', 'ne_50m_admin_0_countries.shp'),
    })
    cases.push(['Europe', dataset, 'A2', [-11, 35, 35, 66]], ['The world', dataset, 'A2'])
  }
  cases.push(['Districts', districts(20), 'A1'], ['Districts', districts(60), 'A1'])

  const rows = cases.map(([name, dataset, page, bbox]) => {
    const source = { path: name }
    const project = newProject([{ source, dataset }], { page, bbox })
    const data = dataOfLayers([{ source, dataset, stamp: '' }])
    const [{ plan }, listing] = milliseconds(() => new SheetComposer(typesetter).compose(project, data).frames[0])
    const [poses, posing] = milliseconds(() => allCandidates(plan).flat())
    return {
      sheet: `${name}, ${page}`,
      areas: plan.labels.length,
      poses: poses.length,
      'project and anchor, ms': listing,
      'pose, ms': posing,
    }
  })
  console.table(rows)
}

void main()
