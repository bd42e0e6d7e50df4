import { overhangFor } from '../compose/page-boxes'
import type { Dataset } from '../data/dataset'
import { findField } from '../data/fields'
import { compileFilter } from '../data/filter/filter'
import { numbersOf } from '../data/numbers-in-text'
import { fieldsOfTemplate } from '../data/template'
import { nameRuleOf } from '../document/classes'
import { frameById, piecesOf, viewOf } from '../document/page'
import type { FeatureClass, Layer } from '../document/schema/layer'
import type { Project } from '../document/schema/project'
import { scaleOf } from '../geo/change-view'
import { frameBoxOf } from '../geo/page'
import { projectLayer } from '../geo/project-layer'
import { UserError } from '../user-error'
import { pictogramsOf, UNUSED_GROUP, type DatasetOf } from './apply-preset'
import { sharesOf } from './carry-numbers'
import { detectCapitals, detectShortField } from './detect-fields'
import { choiceOf, numbersInFrame } from './make-layer'
import { LayerMeasures } from './measure-layer'
import { PRESET_VERSION, presetFileSchema, type Preset, type PresetFile } from './preset'
import { rewriteFilter, type Rewriting } from './rewrite-filter'
import { rewriteLook } from './rewrite-layer'
import { hasSchema, subjectOf } from './subject'

/** Classes that list names are tints for neighbours if there are this many. Fewer pick out a country or two. */
const FEWEST_TINTS = 3
const LEAST_RANK = /^\((.*)\) AND \("[^"]+" [<>]= [-\d.]+\)$/s

/** A project's look as a preset for other data of the same kinds. `base` recognises the kinds, and draws any others. */
export function lookOfProject(project: Project, datasetOf: DatasetOf, base: Preset, name: string): PresetFile {
  const shown = project.layers.filter(({ group }) => group !== UNUSED_GROUP.id)
  const layers = shown.map((layer) => {
    const dataset = datasetOf(layer)
    if (!dataset)
      throw new UserError(
        `The look cannot be saved without the data of ${layer.name}; relink that layer, or remove it.`,
      )
    const sharesTable = shown.some((other) => other !== layer && datasetOf(other) === dataset)
    return lookOfLayer(project, layer, dataset, base, sharesTable)
  })
  const { background, neatLine, graticule, grid } = frameById(project)
  const pieces = piecesOf(project).map(
    (piece) => [piece.kind, without(piece, 'kind', 'id', 'frame', 'text', 'subtitle')] as const,
  )
  // Beneath land the background is the sea, which other data gets only with land of its own.
  const hasLand = shown.some(({ ground }) => ground === 'land')
  const hasStreetWords = project.index.leadingWords.length > 0
  const pictograms = shown.flatMap(pictogramsOf).filter((name) => Object.hasOwn(project.pictograms, name))
  return presetFileSchema.parse({
    format: 'shallot-preset',
    version: PRESET_VERSION,
    name,
    extends: base.base,
    sheet: {
      // The count of cells, the spacing of the graticule and the words of a language go with the place.
      frame: {
        ...(!hasLand && { background }),
        neatLine,
        graticule: without(graticule, 'spacing'),
        grid: { shown: grid.shown },
      },
      pieces: Object.fromEntries(pieces),
      furniture: project.furniture,
      lettering: without(project.lettering, 'language', ...(hasStreetWords ? ['abbreviations'] : [])),
      index: without(project.index, 'language', 'leadingWords'),
    },
    groups: project.groups.filter(({ id }) => id !== UNUSED_GROUP.id).map((group) => without(group, 'visible')),
    layers,
    pictograms: Object.fromEntries(pictograms.map((name) => [name, project.pictograms[name]])),
  })
}

function lookOfLayer(project: Project, layer: Layer, dataset: Dataset, base: Preset, sharesTable: boolean): object {
  const view = viewOf(project)
  const scale = scaleOf(view) ?? 0
  const subject = subjectOf(dataset, base.subjects, layer.member)!
  const [nameField] = fieldsOfTemplate(nameRuleOf(layer)?.text ?? '', dataset.fields).flatMap(
    (name) => findField(dataset, name) ?? [],
  )
  const roles = {
    $name: nameField,
    $rank: layer.rank && findField(dataset, layer.rank.field),
    $capital: dataset.geometry.kind === 'point' && detectCapitals(dataset),
    $short: detectShortField(dataset, nameField),
  }
  // In a table of known columns, a field means the same in every file.
  const roleOf = (name: string): string => {
    const field = findField(dataset, name)
    const role = Object.entries(roles).find(([, own]) => field && own === field)?.[0] ?? name
    return hasSchema(subject) && role !== '$name' ? name : role
  }
  const limits = new Map<string, number[]>()
  const rewriting: Rewriting = {
    field: roleOf,
    limit(name, number) {
      if (!hasSchema(subject)) limits.set(name, [...(limits.get(name) ?? []), number])
      return { number, isReversed: false }
    },
  }

  const listsNames = ({ field, match }: FeatureClass): boolean => match.kind === 'values' && roleOf(field) === '$name'
  const byName = dataset.geometry.kind === 'polygon' ? layer.classes.filter(listsNames) : []
  const tints = byName.length >= FEWEST_TINTS ? byName : []
  const look = rewriteLook({ ...layer, classes: layer.classes.filter((each) => !tints.includes(each)) }, rewriting)
  // A filter that only narrows this map's data, as to one country, is no part of a look.
  const kept = sharesTable || hasSchema(subject) ? layer.filter : (layer.presetFilter ?? '')
  // Nor is the least rank that the base preset found room for in this frame.
  const model = base.layers.find(({ id }) => id === layer.id)
  const roomEach = model && choiceOf(model, base, () => scale).roomEach
  const filter = rewriteFilter(roomEach ? kept.replace(LEAST_RANK, '$1') : kept, rewriting)

  const measures = new LayerMeasures({
    frame: frameBoxOf(view),
    scale,
    project: () => projectLayer(dataset, view, overhangFor(0)),
    passes: sharesTable ? null : compileFilter(layer.filter, dataset),
  })
  const shares = [...limits].flatMap(([name, own]) => {
    const field = findField(dataset, name)
    const numbers = field && numbersOf(field)
    const rank = roleOf(name) === '$rank' ? layer.rank : undefined
    return numbers ? [[roleOf(name), sharesOf(own, numbersInFrame(numbers, measures.rows, rank))] as const] : []
  })
  return {
    subject: subject.id,
    ...(hasSchema(subject) ? { visible: layer.visible } : { table: dataset.name }),
    ...((sharesTable || hasSchema(subject)) && { id: layer.id, name: layer.name }),
    ...(layer.group !== null && { group: layer.group }),
    ...without(
      layer,
      'kind',
      'id',
      'name',
      'tableName',
      'source',
      'member',
      'group',
      'identifiedBy',
      'visible',
      'presetFilter',
    ),
    ...look,
    filter: typeof filter === 'string' ? filter : '',
    roomEach,
    ...(layer.ground === 'land' && { background: frameById(project).background }),
    rank: layer.rank ?? 'size',
    nameField: nameField?.name,
    labels: look.labels.map((rule) => ({
      ...rule,
      text: rule.text || (rule.shield ? '' : '{$name}'),
      style: without(rule.style, 'language'),
    })),
    ...(tints.length > 0 && { tints: tints.map(({ name, symbol, labels }) => ({ name, symbol, labels })) }),
    ...(shares.length > 0 && { shares: Object.fromEntries(shares) }),
  }
}

function without(settings: object, ...names: string[]): object {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !names.includes(name)))
}
