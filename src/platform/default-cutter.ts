export { intlCutter as defaultCutter } from '../search/words.js'
