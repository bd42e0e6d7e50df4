import type { MenuChoice } from '../controls/menu-button'
import { currentLabel, findCommand, isEnabled, runCommand } from './command'
import { describeKeys } from './keys'

/** Commands as the choices of a pop-up menu, with a rule between the groups. */
export function commandChoices(groups: string[][]): (MenuChoice | null)[] {
  return groups.flatMap((ids, index) => [
    ...(index > 0 ? [null] : []),
    ...ids
      .flatMap((id) => findCommand(id) ?? [])
      .map((command) => ({
        label: currentLabel(command),
        aside: command.keys && describeKeys(command.keys[0]),
        isDisabled: !isEnabled(command),
        run: () => runCommand(command.id),
      })),
  ])
}
