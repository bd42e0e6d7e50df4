import { framesOf, type ProjectSettings, viewOf } from '../../../shared/document/page'
import { type FrameSettings, ownerOfFrame } from '../../../shared/document/schema/frame'
import type { Point } from '../../../shared/geo/geometry'
import { holdsPoint } from '../../../shared/geo/boxes'
import { frameBoxOf } from '../../../shared/geo/page'
import { createForProject, useWorkspace } from '../../store'

export const useChosenFrame = createForProject<{ id: string | null }>({ id: null })

export function chooseFrame(id: string): void {
  useChosenFrame.setState({ id })
}

function chosenOrMain(project: ProjectSettings | null, id: string | null): FrameSettings | undefined {
  const frames = project ? framesOf(project) : []
  return frames.find((frame) => frame.id === id) ?? frames.at(0)
}

/** The frame that the Sheet panel and the map's tool work on: the one last chosen, or else the main one. */
export function activeFrame(): FrameSettings | undefined {
  return chosenOrMain(useWorkspace.getState().project, useChosenFrame.getState().id)
}

export function useActiveFrame(): FrameSettings | undefined {
  const id = useChosenFrame((state) => state.id)
  return useWorkspace(({ project }) => chosenOrMain(project, id))
}

/** The name of the active frame's coordinate system, and its scale. */
export function useActiveMap(): { crsName: string; scale: number | null } | undefined {
  const id = useActiveFrame()?.id
  return useWorkspace(({ maps }) => (id === undefined ? undefined : maps[id]))
}

/** The topmost frame at a point of the page. */
export function frameAt(point: Point): FrameSettings | undefined {
  const { project } = useWorkspace.getState()
  if (!project) return undefined
  return framesOf(project).findLast((frame) => holdsPoint(frameBoxOf(viewOf(project, frame)), ...point))
}

/** An inset is one of the drawing's pieces. This is null for a piece of furniture. */
export function insetIdOfPiece(pieceId: string | null): string | null {
  const prefix = ownerOfFrame('')
  return pieceId?.startsWith(prefix) ? pieceId.slice(prefix.length) : null
}
