/** The kernel as WebAssembly, one character a byte. The build writes it; package.json maps `#kernel` to it. */
export const bytes: string
