/** A mistake in what the user gave: its message is all they need to see. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
