const DATUMS = new Set(['NAD27', 'NAD83', 'WGS84'])
const UNITS = new Map([
  ['METERS', 'm'],
  ['FEET', 'us-ft'],
])

/**
 * The PROJ string for a .prj in the keyword form that ARC/INFO wrote, which older agency data still carries.
 * Null for other text, and for anything but lon/lat and UTM on the usual datums.
 */
export function readArcInfoPrj(text: string): string | null {
  const lines = text.toUpperCase().matchAll(/^[ \t]*([A-Z]+)[ \t]+(\S+)/gm)
  const {
    PROJECTION,
    DATUM,
    UNITS: units,
    ZONE,
    XSHIFT = 0,
    YSHIFT = 0,
  } = Object.fromEntries([...lines].map(([, key, value]) => [key, value]))
  if (!DATUMS.has(DATUM) || Number(XSHIFT) !== 0) return null
  if (PROJECTION === 'GEOGRAPHIC' && units === 'DD') return `+proj=longlat +datum=${DATUM}`
  const zone = Number(ZONE)
  if (PROJECTION !== 'UTM' || !UNITS.has(units) || !zone || ![0, 1e7].includes(Number(YSHIFT))) return null
  const south = zone < 0 || Number(YSHIFT) > 0 ? ' +south' : ''
  return `+proj=utm +zone=${Math.abs(zone)}${south} +datum=${DATUM} +units=${UNITS.get(units)}`
}
