import type { SheetLabel } from '../../shared/protocol/sheet-updates'

/** What a list or a panel calls a label. It must not suggest that a name is printed when only its pictogram is. */
export function titleOf({ text, form, isPictogram }: SheetLabel): string {
  if (isPictogram && text === '') return 'Pictogram'
  return form === 'pictogram' ? `${text} (pictogram only)` : text
}
