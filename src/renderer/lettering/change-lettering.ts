import type { Lettering } from '../../shared/document/schema/lettering'
import { sendEdit } from '../bridge'

export function changeLettering(change: Partial<Lettering>, gesture?: string): void {
  void sendEdit({ kind: 'changeLettering', change }, gesture)
}
