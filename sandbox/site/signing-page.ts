import { createHash } from 'node:crypto';
import type { Response } from 'express';
import type { Contract } from '../chain/contract.ts';
import { html, page, type Html } from './html.ts';
import { SIGNING_SCRIPT } from './signing-script.ts';

interface Ceremony {
  clientName: string;
  redirectUri: string;
  scopes: string[];
  contract: Contract;
  newKey: string;
}

const PROBLEMS = new Map([
  ['stale', 'The contract has changed, or a change is waiting for the chain. Nothing was approved. Sign again.'],
  ['refused', 'The signatures were refused. Nothing was approved.'],
]);
const SCRIPT: Html = { markup: `<script type="module">${SIGNING_SCRIPT}</script>` };
const POLICY = [
  "default-src 'none'",
  `script-src 'sha256-${createHash('sha256').update(SIGNING_SCRIPT).digest('base64')}'`,
  "style-src 'unsafe-inline'",
  'img-src data:',
  "connect-src 'self'",
].join('; ');

function send(response: Response, form: Html, problem?: string): void {
  const alert = problem ? html`<p role="alert">${problem}</p>` : html`<p role="alert" hidden></p>`;
  response.set('Content-Security-Policy', POLICY).send(
    page(html`
      <p>This stands in for the page that Witnium's guide describes. It is not Witnium's own.</p>
      <section>${form}${alert}</section>
      ${SCRIPT}
    `),
  );
}

/** The file field has no name, so the form cannot send the file. */
export function sendSigningPage(response: Response, ceremony: Ceremony, error: unknown): void {
  const { clientName, redirectUri, scopes, contract, newKey } = ceremony;
  const form = html`<h2>Connect <bdi>${clientName || 'an app with no name'}</bdi></h2>
    <p>
      Your owner key signs twice: to add a key for this app now, and to revoke it when the app is disconnected.
      <small>Returns to <code>${redirectUri}</code></small>
      <small>Permissions <code>${scopes.join(' ')}</code></small>
      <small>Contract <code>${contract.address}</code></small>
      <small>New key <code>${newKey}</code></small>
    </p>
    <form
      method="post"
      data-contract="${contract.address}"
      data-owner="${contract.ownerPublicKey}"
      data-nonce="${String(contract.ownerNonce)}"
      data-new-key="${newKey}"
    >
      <p id="stored" hidden>This browser holds an owner key for the contract, so you need no file.</p>
      <p>
        <label for="file">Recovery file</label>
        <input id="file" type="file" aria-describedby="hint" />
        <small id="hint">A version 1 file. It is read in this page and never uploaded.</small>
      </p>
      <input type="hidden" name="addOwnerSignature" />
      <input type="hidden" name="revokeOwnerSignature" />
      <input type="hidden" name="revokeNonce" value="${String(contract.ownerNonce + 2)}" />
      <button class="primary">Sign and continue</button>
    </form>`;
  send(response, form, typeof error === 'string' ? PROBLEMS.get(error) : undefined);
}

export function sendSignInPage(response: Response): void {
  const form = html`<h2>Sign in to connect an app</h2>
    <form method="post">
      <p><label for="email">Email</label> <input id="email" name="email" type="email" autocomplete="username" /></p>
      <p>
        <label for="password">Password</label>
        <input id="password" name="password" type="password" autocomplete="current-password" />
      </p>
      <button class="primary">Sign in</button>
    </form>`;
  send(response, form);
}

export function sendEndedPage(response: Response): void {
  response.status(410).send(page(html`<p role="alert">This request is over. Start again from your app.</p>`));
}
