import { cpSync, existsSync, writeFileSync } from 'node:fs'
import ts from 'typescript'
import { ENTRIES } from './entries.js'

/** Writes the type declarations twice, because `import` and `require` must each find types of their own module kind. */
export function writeDeclarations(): void {
  const { config } = ts.readConfigFile('tsconfig.build.json', ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.')
  const sources = ENTRIES.map(({ source }) => source).filter((source) => existsSync(source))
  const { diagnostics } = ts.createProgram(sources, { ...options, outDir: 'dist/esm/types' }).emit()
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)))
  cpSync('dist/esm/types', 'dist/cjs/types', { recursive: true })
  writeFileSync('dist/cjs/types/package.json', '{ "type": "commonjs" }\n')
}
