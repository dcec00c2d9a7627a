/** The build turns the style sheet into its text. */
declare module '*/style.css' {
  const text: string
  export default text
}
