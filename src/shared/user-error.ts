/**
 * A fault in what the user gave us, as opposed to a bug.
 * Its message is shown as it is: one sentence that names the file, the cause and the remedy.
 */
export class UserError extends Error {
  override name = 'UserError'
}
