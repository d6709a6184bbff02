// One chunk for all that needs a bearer token.
export { CallbackPage } from './callback-page.tsx';
export { RecentWitnesses } from './witness-list.tsx';
export { WitnessPage } from './witness-page.tsx';
export { WitnessesPage } from './witnesses-page.tsx';
