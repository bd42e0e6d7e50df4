import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Menu, MenuItem, MenuTrigger, Popover, Separator } from 'react-aria-components'
import { Button, IconButton } from './button'
import './field.css'

export interface MenuChoice {
  label: string
  /** Quiet words at the right: keys, or a field's type. */
  aside?: string
  icon?: ReactNode
  isDisabled?: boolean
  run(): unknown
}

/** Null draws a rule. A function is asked as the menu opens. */
type Choices = (MenuChoice | null)[] | (() => (MenuChoice | null)[])

interface MenuListProps {
  label: string
  choices: Choices
  onClose?(): void
}

export function MenuList({ label, choices, onClose }: MenuListProps): ReactNode {
  return (
    <Menu className="options" aria-label={label} onClose={onClose} autoFocus>
      {(typeof choices === 'function' ? choices() : choices).map((choice, index) =>
        choice ? (
          <MenuItem
            key={index}
            className="option menu-choice"
            aria-label={choice.label}
            textValue={choice.label}
            isDisabled={choice.isDisabled}
            onAction={choice.run}
          >
            {choice.icon}
            {choice.label}
            {choice.aside && <span className="aside">{choice.aside}</span>}
          </MenuItem>
        ) : (
          <Separator key={index} className="menu-rule" />
        ),
      )}
    </Menu>
  )
}

interface MenuButtonProps {
  label: string
  /** Shown alone, unless there are children. */
  icon?: LucideIcon
  children?: ReactNode
  choices: Choices
}

export function MenuButton({ label, icon, children, choices }: MenuButtonProps): ReactNode {
  return (
    <MenuTrigger>
      {icon && !children ? (
        <IconButton icon={icon} label={label} />
      ) : (
        <Button look="quiet" icon={icon} aria-label={label}>
          {children ?? label}
        </Button>
      )}
      <Popover className="popover" placement="bottom end" offset={4} maxHeight={420}>
        <MenuList label={label} choices={choices} />
      </Popover>
    </MenuTrigger>
  )
}
