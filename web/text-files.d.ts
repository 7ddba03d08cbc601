/** The build embeds these as text. */
declare module '*.pg' {
  const text: string;
  export default text;
}

declare module '*.tlsf' {
  const text: string;
  export default text;
}
declare module '*.ehoa' {
  const text: string;
  export default text;
}
declare module '*.spectra' {
  const text: string;
  export default text;
}
declare module '*.mcrl2' {
  const text: string;
  export default text;
}
declare module '*.mcf' {
  const text: string;
  export default text;
}

/** The worker's code, bundled by the build so that the page is one file. */
declare const WORKER_SOURCE: string;
