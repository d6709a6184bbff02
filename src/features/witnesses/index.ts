// One chunk for all that needs a bearer token. The public check loads without it.
export { WitnessActivity } from './activity/witness-activity.tsx';
export { CallbackPage } from './callback-page.tsx';
export { WitnessPage } from './witness/witness-page.tsx';
export { WitnessesPage } from './witnesses-page.tsx';
