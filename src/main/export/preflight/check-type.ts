import { framesOf } from '../../../shared/document/page'
import type { TextItem } from '../../../shared/drawing/drawing'
import { SMALLEST_TYPE } from '../../../shared/drawing/furniture/draughtsman'
import type { Finding } from '../../../shared/protocol/finding'
import type { ExportJob } from '../export-job'
import { findingOf, placeOfItem, type Printed } from './tally'

const MISSING_GLYPH = 0
/** Stands among the keys of labels for all the text that is no label's. */
const FURNITURE = ''

export function checkType(job: ExportJob, printed: Printed[]): Finding[] {
  const { typesetter, project } = job
  const texts = printed.filter((each): each is Printed<TextItem> => each.item.kind === 'text')
  const faces = [...new Set(texts.flatMap(({ item }) => item.runs.map(({ font }) => font)))].map(typesetter.face)
  const forbidden = project.press.outlines ? [] : faces.filter(({ embeddable }) => !embeddable)
  return [
    ...missingFonts(job, texts),
    ...findingOf(
      'missing-glyph',
      texts.filter(({ item }) => item.runs.some(({ glyphs }) => glyphs.includes(MISSING_GLYPH))),
      placeOfItem,
      (names) => `No installed font has all the letters of ${names}; install one that does, or reword them.`,
    ),
    ...forbidden.flatMap(({ id, postscriptName }) =>
      findingOf(
        'no-embedding',
        texts.filter(({ item }) => item.runs.some(({ font }) => font === id)),
        placeOfItem,
        () =>
          `The font ${postscriptName} forbids embedding, so its names are drawn as outlines and cannot be searched; choose another font.`,
      ),
    ),
    ...findingOf(
      'small-type',
      texts.filter(({ item }) => item.size < SMALLEST_TYPE).sort((a, b) => a.item.size - b.item.size),
      placeOfItem,
      (names) => `Type under ${SMALLEST_TYPE} pt may not print: ${names}; make it larger.`,
    ),
  ]
}

function missingFonts({ project, labels, typesetter }: ExportJob, texts: Printed<TextItem>[]): Finding[] {
  const keysByFont = new Map<string, Set<string>>()
  const note = (font: string | undefined, keys: () => string[]): void => {
    if (font === undefined || typesetter.has(font)) return
    keysByFont.set(font, new Set([...(keysByFont.get(font) ?? []), ...keys()]))
  }
  for (const { id, labels: rules, classes } of project.layers) {
    const keys = (): string[] => labels.filter(({ layerId }) => layerId === id).map(({ key }) => key)
    for (const { style } of [...rules, ...classes.flatMap((each) => Object.values(each.labels))])
      note(style?.font, keys)
  }
  for (const { edits } of framesOf(project))
    for (const [key, { style }] of Object.entries(edits)) note(style?.font, () => [key])
  note(project.furniture.font, () => [FURNITURE])

  return [...keysByFont].flatMap(([font, keys]) =>
    findingOf(
      'missing-font',
      texts.filter(({ item, group }) => keys.has(group.role === 'labels' ? item.owner! : FURNITURE)),
      placeOfItem,
      () => `The font ${font} was not found, so another stands in for it; install it or choose another.`,
    ),
  )
}
