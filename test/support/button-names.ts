/** The unlock dialog's buttons end in their action, as in "Unlock and approve". A test may leave the action out. */
export const withAnyAction = (name: string | RegExp) =>
  name === 'Unlock' || name === 'Use passkey' ? new RegExp(`^${name} and `) : name;
