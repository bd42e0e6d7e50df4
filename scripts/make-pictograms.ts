// Remakes resources/pictograms from the Maki and Temaki icon sets: `npx tsx scripts/make-pictograms.ts`.
import { readFileSync, writeFileSync } from 'node:fs'
import { readPictogram } from '../src/shared/drawing/symbols/read-pictogram'

/** By package: those that the presets use, and others that a printed map often needs. */
const ICONS = {
  '@mapbox/maki': `aerialway airfield airport amusement-park aquarium art-gallery attraction bank beach bicycle bus cafe
    campsite castle cemetery cinema college communications-tower dam drinking-water embassy ferry fire-station fuel garden
    golf harbor heliport hospital industry information library lighthouse lodging monument mountain museum music
    observation-tower park parking pharmacy picnic-site place-of-worship playground police post rail rail-light rail-metro
    religious-buddhist religious-christian religious-jewish religious-muslim religious-shinto restaurant school shelter
    shop skiing stadium star swimming theatre toilet town-hall viewpoint volcano waterfall watermill wetland windmill zoo`,
  '@rapideditor/temaki': 'binoculars hinduism ruins sikhism taoism tower tram',
}

const lines = Object.entries(ICONS).flatMap(([set, names]) =>
  names.split(/\s+/).map((name) => {
    const { paths } = readPictogram(readFileSync(`node_modules/${set}/icons/${name}.svg`, 'utf8'), name).pictogram
    // Some are filled with a dark grey of their own, and all must take the colour of their marker.
    const pictogram = { paths: paths.map((path) => ({ ...path, fill: path.fill && 'marker' })) }
    return `  "${name}": ${JSON.stringify(pictogram)}`
  }),
)
writeFileSync('resources/pictograms/pictograms.json', `{\n${lines.sort().join(',\n')}\n}\n`)
