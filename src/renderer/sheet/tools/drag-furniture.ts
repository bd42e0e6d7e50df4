import type { Box } from '../../../shared/geo/geometry'

export function furnitureHandles(): { id: string; box: Box }[] {
  return []
}
