/** An error in the running program. Whoever catches it knows the line. */
export class Fault extends Error {}
