import type { ReactNode } from 'react'
import { Button } from '../controls/button'
import { LayerPrompts } from '../layers/layer-prompts'
import { dismissMessage, useMessages } from '../messages'
import { MessageCard } from '../panels/message-card'

export function MessageStack(): ReactNode {
  const messages = useMessages((state) => state.messages)
  return (
    <div className="messages" role="region" aria-label="Messages">
      <LayerPrompts />
      <div className="floating-messages">
        {messages.map((message) => (
          <MessageCard key={message.text} {...message} onDismiss={() => dismissMessage(message)}>
            {message.remedy && <Button onPress={message.remedy.run}>{message.remedy.label}</Button>}
          </MessageCard>
        ))}
      </div>
    </div>
  )
}
