// The sign-in pages are exported together, so that the build puts them in one chunk.
export { LoginPage } from './login-page.tsx';
export { MagicPage } from './magic-page.tsx';
export { ForgotPage, ResetPage } from './reset-pages.tsx';
export { VerifyPage } from './verify-page.tsx';
