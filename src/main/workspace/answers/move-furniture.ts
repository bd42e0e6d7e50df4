import { withPieceMoved } from '../../../shared/drawing/furniture/lay-out-furniture'
import type { CheckedInput } from '../../../shared/protocol/requests'
import { changeSettings } from '../placing/change-settings'
import type { Workspace } from '../state/workspace'

/** The labels that the piece comes to cover make way, in the same step. */
export async function moveFurniture(
  workspace: Workspace,
  { id, dx, dy, gesture }: CheckedInput<'moveFurniture'>,
): Promise<void> {
  const { project, furniture: layout } = workspace.requireSheet()
  const piece = layout.pieces.find((piece) => piece.id === id)
  if (!piece) return
  const furniture = withPieceMoved(project, layout, id, dx, dy)
  await changeSettings(
    workspace,
    { name: `Move the ${piece.name.toLowerCase()}`, project: { ...project, furniture } },
    { gesture },
  )
}
