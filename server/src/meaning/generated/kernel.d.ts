/** dots.wat, compiled by the build, in base64. */
export const KERNEL: string;
