/** A request that cannot be carried out. The page shows the message. */
export class Refusal extends Error {}
