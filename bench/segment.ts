import { algorithms, training, unsupervised } from './segment-accuracy.js'
import { paths } from './segment-paths.js'
import { scaling, speed, start } from './segment-speed.js'
import { runSections } from './support/index.js'

await runSections({ speed, start, algorithms, training, unsupervised, paths, scaling })
