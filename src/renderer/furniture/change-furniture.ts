import type { Furniture, PieceId } from '../../shared/document/schema/furniture'
import { sendEdit } from '../bridge'

export type FurniturePart = PieceId | 'neatLine' | 'graticule' | 'index'

interface Binding<Value> {
  value: Value
  onChange(value: Value, gesture?: string): void
}

export function changeFurniture(change: Partial<Furniture>, gesture?: string): void {
  void sendEdit({ kind: 'changeFurniture', change }, gesture)
}

/** Gives a field the value of one setting of `part`, and the means to change it. */
export function bindPart<Part extends FurniturePart>(
  furniture: Furniture,
  part: Part,
): <Name extends keyof Furniture[Part]>(name: Name) => Binding<Furniture[Part][Name]> {
  return (name) => ({
    value: furniture[part][name],
    onChange: (value, gesture) => changeFurniture({ [part]: { ...furniture[part], [name]: value } }, gesture),
  })
}
