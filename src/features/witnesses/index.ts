// The screens under /witnesses are built as one chunk, which the public check does not have to load.
export { CallbackPage } from './callback-page.tsx';
export { WitnessPage } from './witness/witness-page.tsx';
export { WitnessesPage } from './witnesses-page.tsx';
