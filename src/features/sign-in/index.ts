// One chunk for all of signing in.
export { LoginPage } from './login-page.tsx';
export { MagicPage } from './magic-page.tsx';
export { ForgotPage, ResetPage } from './reset-pages.tsx';
export { VerifyPage } from './verify-page.tsx';
