import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button as AriaButton, Tooltip, TooltipTrigger, type ButtonProps as AriaProps } from 'react-aria-components'
import './button.css'

/** Long enough that a pointer passing over the toolbar raises nothing. */
const TOOLTIP_DELAY_MS = 500

export interface ButtonProps extends Omit<AriaProps, 'children' | 'className'> {
  children?: ReactNode
  icon?: LucideIcon
  /** `quiet` has no border, for toolbars. A view has at most one `primary`. */
  look?: 'plain' | 'quiet' | 'primary'
  /** Makes it a toggle. */
  isOn?: boolean
  /** A tooltip, and the keys that it names. */
  hint?: string
  keys?: string
}

export function Button({ children, icon: Icon, look = 'plain', isOn, hint, keys, ...rest }: ButtonProps): ReactNode {
  const button = (
    <AriaButton {...rest} className={`button ${look}${children ? '' : ' icon-only'}`} aria-pressed={isOn}>
      {Icon && <Icon aria-hidden />}
      {children}
    </AriaButton>
  )
  if (!hint) return button
  return (
    <TooltipTrigger delay={TOOLTIP_DELAY_MS} closeDelay={0}>
      {button}
      <Tooltip className="tooltip" placement="bottom" offset={6}>
        {hint}
        {keys && <kbd>{keys}</kbd>}
      </Tooltip>
    </TooltipTrigger>
  )
}

export function IconButton({ label, ...rest }: ButtonProps & { icon: LucideIcon; label: string }): ReactNode {
  return <Button look="quiet" aria-label={label} {...rest} hint={rest.hint ?? label} />
}
