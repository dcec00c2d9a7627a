import { Analyzer, type AnalyzerOptions } from '../search/analyzer.js'
import { defaultCutter } from './default-cutter.js'

/** An analyzer whose default segmenter is ours in Node, and `Intl.Segmenter` in a browser. */
export const createAnalyzer = (options: AnalyzerOptions = {}): Analyzer => new Analyzer(options, defaultCutter)
