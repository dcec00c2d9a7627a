/** The bundler turns a model file into base64. */
declare module '*.qcm' {
  const base64: string
  export default base64
}
