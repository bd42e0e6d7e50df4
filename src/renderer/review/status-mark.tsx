import { Check, CircleDashed, EyeOff, Pin, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { SheetLabel } from '../../shared/protocol/sheet-updates'
import './review.css'

const MARKS = {
  placed: { icon: Check, word: 'Placed' },
  pinned: { icon: Pin, word: 'Pinned' },
  hidden: { icon: EyeOff, word: 'Hidden' },
  unplaced: { icon: CircleDashed, word: 'Unplaced' },
  conflict: { icon: TriangleAlert, word: 'Overlaps' },
}

export function StatusMark({ label, inWords }: { label: SheetLabel; inWords?: boolean }): ReactNode {
  const status = label.conflict ? 'conflict' : label.status
  const { icon: Icon, word } = MARKS[status]
  return (
    <span className={`status-mark ${status}`} {...(!inWords && { role: 'img', 'aria-label': word, title: word })}>
      <Icon aria-hidden />
      {inWords && word}
    </span>
  )
}
