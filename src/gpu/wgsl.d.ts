declare module '*.wgsl' {
  const shader: import('./shader.ts').Shader;
  export default shader;
  export const structs: Record<string, import('./shader.ts').StructLayout>;
  /** Every `const` whose value is a plain number. */
  export const constants: Record<string, number>;
}
