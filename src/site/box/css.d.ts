/** The build turns the style sheet into its text. */
declare module '*/box.css' {
  const text: string
  export default text
}
