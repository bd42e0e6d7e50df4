import { readFileSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { dirname } from 'node:path'
import { isFontFile } from '../../../shared/document/paths'
import { shieldDesignSchema } from '../../../shared/document/schema/shield'
import type { Pictogram } from '../../../shared/document/schema/symbol'
import { AUTOMATIC_PRESETS, BUNDLED_IDS } from '../../../shared/presets/bundled'
import { checkPresetLayer } from '../../../shared/presets/make-layer'
import { faultIn, isRecord, parsePreset, presetOf, type Preset, type PresetFile } from '../../../shared/presets/preset'
import { UserError } from '../../../shared/user-error'
import { resourcePath } from '../../installation'
import { writeAtomically } from '../../write-atomically'
import { realPath } from './project-file'
import { safePath, savedPath, unfollowed } from './saved-paths'

/** Bytes. A look with hundreds of pictograms takes a tenth of this. */
const LARGEST_PRESET = 20 * 2 ** 20

const bundled = new Map<string, Preset>()

const isBundled = (id: string): boolean => BUNDLED_IDS.some((known) => known === id)

/** A project that names a preset which this version lacks gets the atlas. */
export function bundledPreset(id: string): Preset {
  return loadBundled(isBundled(id) ? id : 'atlas')
}

export function automaticPresets(): Preset[] {
  return AUTOMATIC_PRESETS.map(loadBundled)
}

function loadBundled(id: string): Preset {
  if (!bundled.has(id)) {
    const read = (...path: string[]): string => readFileSync(resourcePath(...path), 'utf8')
    const file = parsePreset(read('presets', `${id}.json`), id)
    const preset = presetOf(file, id, file.extends ? loadBundled(file.extends) : null, id)
    const library = file.extends ? {} : (JSON.parse(read('pictograms', 'pictograms.json')) as Record<string, Pictogram>)
    const shields = file.extends
      ? preset.shields
      : shieldDesignSchema.array().parse(JSON.parse(read('shields', 'designs.json')))
    bundled.set(id, { ...preset, shields, pictograms: { ...library, ...preset.pictograms } })
  }
  return bundled.get(id)!
}

/** A bundled preset by its name, or else a user's file. */
export async function readPreset(nameOrFile: string): Promise<Preset> {
  if (isBundled(nameOrFile.toLowerCase())) return loadBundled(nameOrFile.toLowerCase())
  const folder = dirname(realPath(nameOrFile))
  const file = mapFonts(parsePreset(await readText(nameOrFile), nameOrFile), (path) => safePath(path, folder))
  const { extends: base = 'plain' } = file
  if (!isBundled(base)) {
    throw faultIn(nameOrFile, `it extends "${base}", which is none of ${BUNDLED_IDS.join(', ')}`)
  }
  const preset = presetOf(file, nameOrFile, loadBundled(base))
  // Its values may be used by the layers of the preset that it extends, so those are checked too.
  for (const layer of preset.layers)
    checkPresetLayer({ ...layer, origin: layer.isOwn ? layer.origin : nameOrFile }, preset)
  return preset
}

export async function writePreset(path: string, file: PresetFile): Promise<void> {
  const folder = dirname(realPath(path))
  const portable = mapFonts(file, (font) => unfollowed(font) ?? savedPath(font, folder, realPath))
  await writeAtomically(path, `${JSON.stringify(portable, null, 2)}\n`)
}

async function readText(path: string): Promise<string> {
  const found = await stat(path).catch(() => null)
  if (!found?.isFile()) {
    throw new UserError(`There is no preset ${path}; give one of ${BUNDLED_IDS.join(', ')}, or a preset file.`)
  }
  if (found.size > LARGEST_PRESET)
    throw new UserError(`${path} is too large to be a preset; choose one that Shallot saved.`)
  return readFile(path, 'utf8').catch(() => {
    throw new UserError(`Cannot open ${path}: you may not read it; change its permissions or use a copy.`)
  })
}

/** With `convert` applied to the path of every font file. One may also be a named value. */
function mapFonts<Settings>(settings: Settings, convert: (path: string) => string, isNamedValue = false): Settings {
  if (Array.isArray(settings)) return settings.map((entry: unknown) => mapFonts(entry, convert)) as Settings
  if (!isRecord(settings)) return settings
  const entries = Object.entries(settings).map(([name, value]) => [
    name,
    (name === 'font' || isNamedValue) && typeof value === 'string' && isFontFile(value)
      ? convert(value)
      : mapFonts(value, convert, name === 'values'),
  ])
  return Object.fromEntries(entries) as Settings
}
