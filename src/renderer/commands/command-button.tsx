import { useCallback, type ReactNode } from 'react'
import { Button, IconButton, type ButtonProps } from '../controls/button'
import { useUnhurried } from '../use-unhurried'
import { currentLabel, findCommand, isEnabled, runCommand, useCommandSections } from './command'
import { describeKeys } from './keys'

interface CommandButtonProps {
  id: string
  /** Words beside the icon: the command's label, or others. Without them it is an icon with a tooltip. */
  text?: boolean | string
  look?: ButtonProps['look']
}

/** Nothing is shown for a command that has not been registered. */
export function CommandButton({ id, text, look }: CommandButtonProps): ReactNode {
  const command = useCommandSections(() => findCommand(id))
  const enabled = useUnhurried(
    useCommandSections,
    useCallback(() => command && isEnabled(command), [command]),
  )
  const checked = useUnhurried(
    useCommandSections,
    useCallback(() => command?.checked?.(), [command]),
  )
  const label = useUnhurried(
    useCommandSections,
    useCallback(() => command && currentLabel(command), [command]),
  )
  if (!command) return null

  const shared = {
    isDisabled: !enabled,
    isOn: checked,
    hint: label,
    keys: command.keys && describeKeys(command.keys[0]),
    onPress: () => runCommand(id),
  }
  if (command.icon && !text) return <IconButton {...shared} icon={command.icon} label={command.label} />
  return (
    <Button {...shared} icon={command.icon} look={look}>
      {typeof text === 'string' ? text : command.label}
    </Button>
  )
}
