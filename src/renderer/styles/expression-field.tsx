import { ListPlus } from 'lucide-react'
import type { ReactNode } from 'react'
import { checkFilter } from '../../shared/data/filter/filter'
import { quoteField } from '../../shared/data/filter/quote'
import type { DataSummary } from '../../shared/protocol/workspace-state'
import type { FieldProps } from '../controls/field'
import { insertAtCaret, useInput } from '../controls/insert-at-caret'
import { MenuButton } from '../controls/menu-button'
import { TextField } from '../controls/text-field'

/** A filter or another expression, which is checked against the layer's fields and offers them in a menu. */
export function ExpressionField({
  data,
  ...props
}: FieldProps<string> & { data: DataSummary; placeholder: string }): ReactNode {
  const input = useInput()
  return (
    <TextField
      {...props}
      multiline
      inputRef={input}
      check={(expression) => checkFilter(expression, data.fields)}
      suffix={
        <MenuButton
          icon={ListPlus}
          label={`Add a field to ${props.label === 'Filter' ? 'the filter' : `“${props.label}”`}`}
          choices={() =>
            data.fields.map(({ name, type }) => ({
              label: name,
              aside: type,
              run: () => insertAtCaret(input.current, `${quoteField(name)} `),
            }))
          }
        />
      }
    />
  )
}
