import borders from './borders.json'
import { holdsPoint } from './boxes'
import { boundsOf, ringContains, type Box, type Point } from './geometry'
import { sourceProjection, type Shapes } from './lon-lat'

interface Country {
  code: string
  rings: { xy: number[]; bounds: Box }[]
}

let countries: Country[] | undefined

/** The ISO code of the country at a longitude and latitude, or an empty one at sea. The borders are good to about a kilometre. */
export function countryAt([lon, lat]: Point): string {
  countries ??= Object.entries(borders.countries).map(([code, rings]) => ({
    code,
    rings: rings.split(' ').map(ringOf),
  }))
  const [x, y] = [lon * borders.stepsPerDegree, lat * borders.stepsPerDegree]
  const holds = ({ rings }: Country): boolean =>
    rings.filter(({ xy, bounds }) => holdsPoint(bounds, x, y) && ringContains(xy, x, y)).length % 2 === 1
  return countries.find(holds)?.code ?? ''
}

/** Gives the country of a feature's middle vertex. It is empty for data without a coordinate system. */
export function countryFinder(shapes: Shapes): (row: number) => string {
  const projection = sourceProjection(shapes)
  const { coordinates, partStarts, featureStarts } = shapes.geometry
  return (row) => {
    const [first, end] = [partStarts[featureStarts[row]], partStarts[featureStarts[row + 1]]]
    if (!projection || first === end) return ''
    const at = 2 * ((first + end) >> 1)
    const position: Point = [coordinates[at], coordinates[at + 1]]
    projection.axes.toMap(position)
    return projection.inverse(position) ? countryAt(position) : ''
  }
}

/** Each vertex is written as its difference from the one before. */
function ringOf(text: string): Country['rings'][number] {
  const xy = text.split(',').map(Number)
  for (let at = 2; at < xy.length; at++) xy[at] += xy[at - 2]
  return { xy, bounds: boundsOf(xy)! }
}
