/** Each has a folder beside this file. */
export const RELEASES = ['0.1.0', '0.2.0'];
