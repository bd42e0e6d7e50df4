import type { z } from 'zod'
import type { Group } from '../../../src/shared/drawing/drawing'
import { furnitureSchema } from '../../../src/shared/document/schema/furniture'
import { workspaceWith } from '../../support/test-workspace'
import type { TestPlace } from '../../support/write-shapefile'

/** A workspace with these places on a sheet with this furniture. */
export async function furnished(furniture: z.input<typeof furnitureSchema>, places?: TestPlace[]) {
  const opened = await workspaceWith(places)
  await opened.ask('edit', { edit: { kind: 'changeFurniture', change: furnitureSchema.parse(furniture) } })
  return { ...opened, sheet: () => opened.workspace.requireSheet(), typesetter: opened.workspace.typesetter }
}

export const textsOf = (groups: Group[]) =>
  groups.flatMap(({ items }) => items.flatMap((item) => (item.kind === 'text' ? item.text : [])))
