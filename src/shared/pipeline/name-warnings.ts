import type { FrameLayer, FrameRule } from '../compose/frame-layer'
import type { Field } from '../data/dataset'
import { numbersOf } from '../data/numbers-in-text'
import { templateWarnings } from '../data/template'
import type { Project } from '../document/schema/project'
import { inCapitals } from '../text/capitals'
import { nameOfLanguage } from '../text/language'
import { listed } from '../text/phrases'
import type { ComposedFrame } from './frame-stages'
import type { StageCache } from './stage-cache'

/** Numbers that nobody prints: keys, ranks for drawing, and what a GIS measured. */
const BOOKKEEPING =
  /id$|^(cat|index|code|lon|lng|lat|[xy])$|itude$|rank|zoom|label|shape|perimeter|area|leng|order|layer/i

/** Where what is printed differs from what the data holds, or rests on a guess, and where nothing is printed at all. */
export function nameWarnings({ lettering }: Project, frames: ComposedFrame[], cache: StageCache): string[] {
  const isBare = frames.every(({ plan }) => plan.labels.length === 0)
  return frames.flatMap(({ frame, layers }) =>
    layers.flatMap((inFrame) => {
      const { layer, dataset, rows, rules } = inFrame
      const ofLayer = cache.scope(frame.id).scope('layers').scope(layer.id)
      const ofRules = rules.flatMap(({ rule, named }) => {
        // Route numbers are read in their own way.
        if (named.routes) return []
        // A shield reads its lists of numbers in its own way.
        if (named.routes) return []
        const ofRule = ofLayer.scope(rule.id)
        return [
          ...ofRule.run(templateWarnings, rule.text, dataset, rows, lettering.language),
          ...(lettering.language ? [] : ofRule.run(guessWarnings, layer.name, rule.text, named)),
        ]
      })
      return [...ofRules, ...unlabelledWarnings(inFrame, isBare)]
    }),
  )
}

/** A guess is told only where it changes what is printed. */
function guessWarnings(
  layerName: string,
  template: string,
  { language, rows, texts, types }: FrameRule['named'],
): string[] {
  if (language === null) return []
  const isRespelt = (row: number): boolean =>
    types.values[types.indexOf[row]].capitals && inCapitals(texts[row], language) !== inCapitals(texts[row], 'en')
  if (!/:(upper|lower|title)\}/.test(template) && !rows.some(isRespelt)) return []
  return [
    `The names of ${layerName} look ${nameOfLanguage(language)}, so their capitals are spelt that way; if they are not, choose the language, as with --language en.`,
  ]
}

function unlabelledWarnings({ layer, dataset, rows, rules }: FrameLayer, isBare: boolean): string[] {
  const lacksText = rules.length === 0 && layer.labels.some(({ enabled, text }) => enabled && text === '')
  if (!lacksText || rows.length === 0) return []
  const holdsNumbers = (field: Field): boolean => !BOOKKEEPING.test(field.name) && numbersOf(field) !== null
  const numbers = dataset.fields.filter(holdsNumbers)
  const offered = (numbers.length > 0 || !isBare ? numbers : dataset.fields).map(({ name }) => name)
  if (offered.length === 0) return []
  const example = /^\w+$/.test(offered[0]) ? offered[0] : `"${offered[0]}"`
  return [
    `The layer ${layer.name} has no field of names, so it is not labelled. It has ${listed(offered, 5)}; choose one as its label text, as with --field ${example}.`,
  ]
}
