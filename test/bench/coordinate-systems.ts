// How closely Shallot agrees with GDAL, for each way that a file may name its coordinate system.
// Needs Debian's python3-gdal. Add --misses to list the systems that disagree.
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { groundDistance } from '../../src/shared/geo/crs/datum-shift'
import { GeometryBuilder, type Point } from '../../src/shared/geo/geometry'
import { identifyCrs } from '../../src/shared/data/identify-crs'
import { toLonLat } from '../../src/shared/geo/lon-lat'

interface Case {
  code: string
  name: string
  lonLat: Point
  xy: Point
  forms: Record<string, string>
}

const METRES_ALLOWED = 10

const cache = join(tmpdir(), 'shallot-gdal-positions.json')
if (!existsSync(cache)) {
  writeFileSync(cache, execFileSync('/usr/bin/python3', ['test/bench/gdal-positions.py'], { maxBuffer: 1 << 28 }))
}
const cases: Case[] = JSON.parse(readFileSync(cache, 'utf8'))

function judge({ code, name, lonLat, xy }: Case, form: string, prj: string) {
  const { crs, notices } = identifyCrs({ prj, bounds: [...xy, ...xy], file: code })
  const point = new GeometryBuilder('point')
  point.addPart(xy)
  point.endFeature()
  const found = crs.definition && toLonLat({ name, crs, geometry: point.finish() }).coordinates
  const metres = found ? groundDistance(lonLat, [found[0], found[1]]) : NaN
  if (metres <= METRES_ALLOWED) return 'within 10 m'
  const verdict = !found ? 'refused by name' : notices.length > 0 ? 'further, with a warning' : 'further'
  if (process.argv.includes('--misses')) console.log(form, code, name, verdict, metres.toFixed(0))
  return verdict
}

const table: Record<string, Record<string, number>> = {}
for (const form of Object.keys(cases[0].forms)) {
  table[form] = { 'within 10 m': 0, 'refused by name': 0, 'further, with a warning': 0, further: 0 }
  for (const known of cases) if (known.forms[form]) table[form][judge(known, form, known.forms[form])]++
}
console.table(table)
