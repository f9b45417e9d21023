/** The build gives the search box its style sheet as a string. */
declare module '*.css' {
  const text: string;
  export default text;
}
