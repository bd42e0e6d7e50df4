/** Marks lie on the page, which is white in every theme, so these do not follow the theme. */
export const PALETTE = {
  selection: '#1668dc',
  selectionWash: '#1668dc1f',
  selectionMass: '#1668dc50',
  hover: '#1668dc80',
  needle: '#555555',
  pin: '#e8830c',
  conflict: '#e0141e',
  conflictWash: '#e0141e30',
  ghost: '#9b30c9',
  clean: '#12925a',
  cleanWash: '#12925a26',
  page: '#ffffff',
  leaving: '#ffffffcc',
  shadow: '#00000014',
}
