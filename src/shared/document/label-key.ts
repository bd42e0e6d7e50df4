import { NAME_RULE } from './schema/label-rule'

// A key is `[/frame/]layer/feature[#repeat][!rule]`. The main frame, a feature's first label and the rule for names
// are left unsaid. No id of a frame or a layer holds a slash, and a feature's id ends in a number.

export const MAIN_FRAME = 'main'

/** What all the labels of one rule in one frame have in common. */
export interface KeyOwner {
  frameId: string
  layerId: string
  ruleId: string
}

const ROUTE_MARK = '@route0'
const RULE = /!([a-z][a-z\d-]*)$/

/** What a label is known by in the hand edits and the placement. `repeat` counts further labels, as along a river. */
export function labelKey({ frameId, layerId, ruleId }: KeyOwner, featureId: string, repeat = 0): string {
  const frame = frameId === MAIN_FRAME ? '' : `/${frameId}/`
  return `${frame}${layerId}/${featureId}${repeat === 0 ? '' : `#${repeat}`}${ruleId === NAME_RULE ? '' : `!${ruleId}`}`
}

export function frameIdOf(key: string): string {
  return key[0] === '/' ? key.slice(1, key.indexOf('/', 1)) : MAIN_FRAME
}

export function layerIdOf(key: string): string {
  const start = layerStart(key)
  return key.slice(start, key.indexOf('/', start))
}

export function ruleIdOf(key: string): string {
  return RULE.exec(key)?.[1] ?? NAME_RULE
}

export function featureIdOf(key: string): string {
  return key
    .slice(key.indexOf('/', layerStart(key)) + 1)
    .replace(RULE, '')
    .replace(/#\d+$/, '')
}

/** What a shield's key has in place of a feature's id, since no feature stands for a route on every sheet. */
export function idOfRoutes(routes: string): string {
  return `${routes}${ROUTE_MARK}`
}

export function isOfRoutes(key: string): boolean {
  return featureIdOf(key).endsWith(ROUTE_MARK)
}

/** The key of the first label that the same rule gives the same feature. */
export function firstKeyOf(key: string): string {
  return labelKey({ frameId: frameIdOf(key), layerId: layerIdOf(key), ruleId: ruleIdOf(key) }, featureIdOf(key))
}

function layerStart(key: string): number {
  return key[0] === '/' ? key.indexOf('/', 1) + 1 : 0
}
