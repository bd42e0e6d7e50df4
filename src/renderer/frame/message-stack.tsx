import { CircleAlert, CircleCheck, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../controls/button'
import { dismissMessage, useMessages } from '../messages'

export function MessageStack(): ReactNode {
  const messages = useMessages((state) => state.messages)
  return (
    <div className="messages">
      {messages.map((message) => (
        <div key={message.text} className={`message card ${message.tone}`}>
          {message.tone === 'error' ? <CircleAlert aria-hidden /> : <CircleCheck aria-hidden />}
          <p role={message.tone === 'error' ? 'alert' : 'status'}>{message.text}</p>
          <Button look="quiet" icon={X} aria-label="Dismiss" onPress={() => dismissMessage(message)} />
        </div>
      ))}
    </div>
  )
}
