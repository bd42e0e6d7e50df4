import type { Dataset } from '../../../shared/data/dataset'
import { findField } from '../../../shared/data/fields'
import { denseExtent } from '../../../shared/geo/dense-extent'
import { type GeometryKind, growBox, partOf, signedArea } from '../../../shared/geo/geometry'
import { sourceProjection, toLonLat } from '../../../shared/geo/lon-lat'
import type { Overview, OverviewPlace, OverviewShapes, OverviewTheme } from '../../../shared/protocol/extract-requests'
import { LANGUAGE_TAG, nameOfLanguage } from '../../../shared/text/language'

/** The values of `fclass` that each theme shows. */
const THEMES: Record<OverviewTheme, [GeometryKind, string]> = {
  water: ['polygon', 'sea water river riverbank reservoir dock'],
  river: ['line', 'river canal'],
  street: ['line', 'residential unclassified living_street pedestrian'],
  railway: ['line', 'rail narrow_gauge'],
  boundary: ['line', 'national admin_level3 admin_level4'],
  road: ['line', 'secondary tertiary'],
  mainRoad: ['line', 'primary'],
  motorway: ['line', 'motorway trunk motorway_link trunk_link'],
}

/** The most important first. */
const TOWNS = ['national_capital', 'city', 'town']
const PLACES = [...TOWNS, 'suburb', 'village', 'quarter', 'neighbourhood', 'hamlet']

/** Minor streets are left out beyond this many vertices, since they would make the overview slow to come. */
const MOST_STREET_VERTICES = 1e6
const MOST_LANGUAGES = 12
/** Degrees round data that is all in one spot. */
const LEAST_ROOM = 0.0005

/** Of tables in Geofabrik's schema. Null when none has a place on the earth. */
export function overviewOf(name: string, tables: Dataset[]): Overview | null {
  const located = tables.filter(sourceProjection).map((table) => ({ ...table, geometry: toLonLat(table) }))
  const roads = tables.filter((table) => table.geometry.kind === 'line' && findField(table, 'maxspeed'))
  const extent = denseExtent(roads) ?? denseExtent(tables)
  if (!extent) return null
  const shapes = (Object.keys(THEMES) as OverviewTheme[])
    .map((theme) => shapesOf(theme, located))
    .filter(({ theme, coordinates }) => theme !== 'street' || coordinates.length <= 2 * MOST_STREET_VERTICES)
  return {
    name,
    extent: growBox(extent, LEAST_ROOM),
    shapes,
    places: placesOf(located),
    languages: languagesOf(tables),
  }
}

function rowsOf(table: Dataset, kind: GeometryKind, classes: string[]): number[] {
  const wanted = new Set<unknown>(classes)
  const values = table.geometry.kind === kind ? findField(table, 'fclass')!.values : []
  return values.flatMap((value, row) => (wanted.has(value) ? row : []))
}

function shapesOf(theme: OverviewTheme, tables: Dataset[]): OverviewShapes {
  const [kind, classes] = THEMES[theme]
  const parts: { xy: Float64Array; isReversed: boolean }[] = []
  for (const table of tables) {
    const { geometry } = table
    for (const row of rowsOf(table, kind, classes.split(' '))) {
      for (let part = geometry.featureStarts[row]; part < geometry.featureStarts[row + 1]; part++) {
        const xy = partOf(geometry, part)
        const isReversed = kind === 'polygon' && signedArea(xy) > 0 === Boolean(geometry.partIsHole[part])
        if (xy.length > 0) parts.push({ xy, isReversed })
      }
    }
  }
  const partStarts = new Uint32Array(parts.length + 1)
  parts.forEach(({ xy }, part) => (partStarts[part + 1] = partStarts[part] + xy.length / 2))
  const coordinates = new Float32Array(2 * partStarts[parts.length])
  parts.forEach(({ xy, isReversed }, part) => {
    coordinates.set(isReversed ? xy.map((_, i) => xy[xy.length - 2 - i + 2 * (i % 2)]) : xy, 2 * partStarts[part])
  })
  return { theme, coordinates, partStarts }
}

function placesOf(tables: Dataset[]): OverviewPlace[] {
  const places = tables.flatMap((table) => {
    const { coordinates, partStarts, featureStarts } = table.geometry
    const valueOf = (field: string, row: number): unknown => findField(table, field)?.values[row]
    return rowsOf(table, 'point', PLACES).flatMap((row) => {
      const [name, fclass] = [valueOf('name', row), String(valueOf('fclass', row))]
      if (!name || featureStarts[row] === featureStarts[row + 1]) return []
      const at = 2 * partStarts[featureStarts[row]]
      const place: OverviewPlace = {
        name: String(name),
        kind: fclass.replace('national_', ''),
        isTown: TOWNS.includes(fclass),
        lonLat: [coordinates[at], coordinates[at + 1]],
      }
      return { place, rank: PLACES.indexOf(fclass), population: Number(valueOf('population', row)) || 0 }
    })
  })
  return places.sort((a, b) => a.rank - b.rank || b.population - a.population).map(({ place }) => place)
}

/** Only the tables of places are counted, since a column is filled out when it is first asked for. */
function languagesOf(tables: Dataset[]): string[] {
  const counts = new Map<string, number>()
  for (const field of tables.flatMap((table) => (findField(table, 'population') ? table.fields : []))) {
    const language = /^name:(.+)$/.exec(field.name)?.[1]
    if (!language || !LANGUAGE_TAG.test(language) || !nameOfLanguage(language)) continue
    counts.set(language, (counts.get(language) ?? 0) + field.values.filter(Boolean).length)
  }
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!).slice(0, MOST_LANGUAGES)
}
