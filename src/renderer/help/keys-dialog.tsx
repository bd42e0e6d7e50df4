import type { ReactNode } from 'react'
import { MENU_NAMES } from '../../shared/protocol/ipc'
import { useCommandSections } from '../commands/command'
import { describeKeys } from '../commands/keys'
import { Button } from '../controls/button'
import { Dialog } from '../controls/dialog'
import './help.css'

/** Made from the commands themselves, so it cannot go out of date. */
export function KeysDialog({ onClose }: { onClose(): void }): ReactNode {
  const sections = useCommandSections((state) => state.sections)
  const groups = [...MENU_NAMES, null].map((menu) => ({
    title: menu ?? 'On the sheet',
    commands: sections.flatMap((section) => (section.menu === menu ? section.commands : [])).filter(({ keys }) => keys),
  }))
  return (
    <Dialog title="Keys" width={880} onClose={onClose} actions={<Button onPress={onClose}>Close</Button>}>
      <div className="key-list">
        {groups
          .filter(({ commands }) => commands.length > 0)
          .map(({ title, commands }) => (
            <section key={title}>
              <h3>{title}</h3>
              {commands.map(({ id, label, keys }) => (
                <p key={id}>
                  {label.replace('…', '')}
                  <kbd>{describeKeys(keys![0])}</kbd>
                </p>
              ))}
            </section>
          ))}
      </div>
    </Dialog>
  )
}
