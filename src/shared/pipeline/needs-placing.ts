import type { Project } from '../document/schema/project'

/** Settings that change how the sheet looks, but not where a label can go. */
const LOOKS = new Set(['background', 'colour', 'dash', 'name', 'shape'])

/** Whether a change of settings puts the placement out of date. A new colour must never move a label. */
export function needsPlacing(before: Project, after: Project): boolean {
  return geometryOf(before) !== geometryOf(after)
}

function geometryOf({ sheet, layers, lettering, search, press }: Project): string {
  const shown = layers.filter(({ visible }) => visible).sort((a, b) => (a.id < b.id ? -1 : 1))
  return JSON.stringify([sheet, shown, lettering, search, press.safeMargin], (key, value) =>
    LOOKS.has(key) ? undefined : key === 'fill' ? value !== null : value,
  )
}
