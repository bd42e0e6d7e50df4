import { CircleAlert, CircleCheck, TriangleAlert, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../controls/button'
import type { Message } from '../messages'

const ICONS = { error: CircleAlert, warning: TriangleAlert, done: CircleCheck }

export function MessageCard(props: Message & { onDismiss(): void; children?: ReactNode }): ReactNode {
  const { tone, text, onDismiss, children } = props
  const Icon = ICONS[tone]
  return (
    <div className={`message card ${tone}`}>
      <Icon aria-hidden />
      <p role={tone === 'error' ? 'alert' : 'status'}>{text}</p>
      {children}
      <Button look="quiet" icon={X} aria-label="Dismiss" onPress={onDismiss} />
    </div>
  )
}
