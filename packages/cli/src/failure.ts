/** An error that the user can correct, and that is therefore shown without a stack. */
export class Failure extends Error {}
