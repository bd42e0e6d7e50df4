import type { SaveAnswer } from '../../shared/protocol/ipc'

/** The page puts the question "Save the changes?", and this waits for what the user says. */
export class SaveQuestion {
  private settle: ((answer: SaveAnswer) => void) | null = null

  constructor(private readonly put: (name: string) => void) {}

  /** Whatever asks while the question is on the screen is cancelled. */
  ask(name: string): Promise<SaveAnswer> {
    if (this.settle) return Promise.resolve('cancel')
    this.put(name)
    return new Promise((resolve) => (this.settle = resolve))
  }

  answer(answer: SaveAnswer): void {
    this.settle?.(answer)
    this.settle = null
  }
}
