import type { Group } from '../../../../src/shared/drawing/drawing'
import { editSchema } from '../../../../src/shared/document/edits'
import { PIECE_NAMES } from '../../../../src/shared/document/schema/furniture'
import { sourceKey } from '../../../../src/shared/compose/source-data'
import { sourceOf } from '../../../../src/shared/document/layers'
import type { Project } from '../../../../src/shared/document/schema/project'
import { SheetComposer } from '../../../../src/shared/pipeline/compose-sheet'
import { workspaceWith } from '../../../support/test-workspace'
import type { TestPlace } from '../../../support/write-shapefile'

/** A workspace with these places on a sheet with these pieces, this index, and these settings of its frame. */
export async function furnished(furniture: Record<string, object>, places?: TestPlace[]) {
  const opened = await workspaceWith(places)
  for (const [name, change] of Object.entries(furniture)) {
    const edit =
      name === 'index'
        ? { kind: 'changeIndex', change }
        : name in PIECE_NAMES
          ? { kind: 'changePiece', piece: name, change }
          : { kind: 'changeFrame', change: { [name]: change } }
    await opened.ask('edit', { edit: editSchema.parse(edit) })
  }
  /** The sheet of another state of the project. */
  const sheetOf = (project: Project) => {
    const data = new Map(
      project.layers.map((layer) => [sourceKey(sourceOf(project, layer)), opened.workspace.dataOf(layer)]),
    )
    return new SheetComposer(opened.workspace.typesetter).compose(project, data)
  }
  return {
    ...opened,
    sheetOf,
    sheet: () => opened.workspace.requireSheet(),
    typesetter: opened.workspace.typesetter,
  }
}

export const textsOf = (groups: Group[]) =>
  groups.flatMap(({ items }) => items.flatMap((item) => (item.kind === 'text' ? item.text : [])))
