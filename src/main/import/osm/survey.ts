import { WGS84 } from '../../../shared/geo/crs'
import { denseExtent } from '../../../shared/geo/dense-extent'
import { type Box, GeometryBuilder, growBox, type Point } from '../../../shared/geo/geometry'
import type { Ground } from './close-waters'
import { type ReadTags, type Tags, UNITS_PER_DEGREE } from './extract'
import { LAND_KEYS, OVER_WATER_KEYS } from './tables'

/** A larger sample tells land from water more surely, and more slowly. */
const SAMPLE_SIZE = 4096
const FEWEST_TAGGED_NODES = 50
/** The shore lies a little beyond the last shop: this is how far, as a share of the area's size. */
const DENSE_MARGIN = 0.25
/** A declared area that is this many times as large as the data says nothing of where the data was cut. */
const LOOSEST_BOUNDS = 10
/** The share of the addresses that must name one country for it to be the country of the data. */
const COUNTRY_MAJORITY = 0.9

/** What the elements of an extract tell of the whole: where it lies, where its land is, and in which country. */
export class Survey {
  private readonly nodeBounds = new Float64Array([Infinity, Infinity, -Infinity, -Infinity])
  private readonly land = new Sample()
  private readonly taggedNodes = new Sample()
  private readonly addresses = new Map<string, number>()
  private readonly borders = new Set<string>()

  /** In units. */
  noteNode(x: number, y: number): void {
    const bounds = this.nodeBounds
    if (x < bounds[0]) bounds[0] = x
    if (y < bounds[1]) bounds[1] = y
    if (x > bounds[2]) bounds[2] = x
    if (y > bounds[3]) bounds[3] = y
  }

  /** In degrees. */
  noteTaggedNode(x: number, y: number, readTags: ReadTags): void {
    if (this.taggedNodes.isDue()) this.taggedNodes.add([x, y])
    this.notePlace(x, y, readTags)
  }

  /** Takes a node, or one vertex of a way, in degrees. */
  notePlace(x: number, y: number, readTags: ReadTags): void {
    if (!this.land.isDue() || Number.isNaN(x)) return
    const tags = readTags()
    if (LAND_KEYS.some((key) => tags.has(key)) && !OVER_WATER_KEYS.some((key) => tags.has(key))) this.land.add([x, y])
  }

  noteAddress(tags: Tags): void {
    const country = tags.get('addr:country')
    if (country && /^[A-Z]{2}$/.test(country)) this.addresses.set(country, (this.addresses.get(country) ?? 0) + 1)
  }

  noteBoundary(tags: Tags): void {
    const country = /^[A-Z]{2}\b/.exec(tags.get('ISO3166-1') ?? tags.get('ISO3166-2') ?? '')?.[0]
    if (country) this.borders.add(country)
  }

  get country(): string | null {
    const total = [...this.addresses.values()].reduce((sum, count) => sum + count, 0)
    const common = [...this.addresses].find(([, count]) => count >= COUNTRY_MAJORITY * total)?.[0]
    return common ?? (this.borders.size === 1 ? [...this.borders][0] : null)
  }

  /** `declared` is the area that the file says it covers. */
  ground(declared: Box | null): Ground {
    const data = Array.from(this.nodeBounds, (units) => units / UNITS_PER_DEGREE) as Box
    const girth = ([west, south, east, north]: Box): number => east - west + north - south
    const isSound =
      declared !== null &&
      [0, 1].every(
        (axis) =>
          declared[axis] < declared[axis + 2] && declared[axis] <= data[axis + 2] && declared[axis + 2] >= data[axis],
      ) &&
      girth(declared) < LOOSEST_BOUNDS * girth(data)
    const area = isSound ? declared : this.densePartOf(data)
    return { area, land: this.land.points.sort((a, b) => a[1] - b[1]) }
  }

  /** One ferry route can take the bounds of all nodes far beyond the area that was cut out, but few tagged nodes. */
  private densePartOf(data: Box): Box {
    const { points } = this.taggedNodes
    if (points.length < FEWEST_TAGGED_NODES) return data
    const builder = new GeometryBuilder('point')
    for (const point of points) {
      builder.addPoint(...point)
      builder.endFeature()
    }
    const [west, south, east, north] = denseExtent([{ name: 'nodes', geometry: builder.finish(), crs: WGS84 }])!
    const margin = DENSE_MARGIN * Math.max(east - west, north - south)
    if (east > 180 || margin === 0) return data
    const grown = growBox([west, south, east, north], margin)
    return grown.map((degrees, side) => (side < 2 ? Math.max : Math.min)(degrees, data[side])) as Box
  }
}

/** Every so many of the points that come. It is thinned by half whenever it is full. */
class Sample {
  points: Point[] = []
  private offered = 0
  private step = 1

  isDue(): boolean {
    return this.offered++ % this.step === 0
  }

  add(point: Point): void {
    if (this.points.push(point) < SAMPLE_SIZE) return
    this.points = this.points.filter((_, i) => i % 2 === 0)
    this.step *= 2
  }
}
