import { Router, type Request } from 'express';
import { sessionUser, startSession } from '../accounts/sessions.ts';
import type { User } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { sameOriginWrites } from '../http.ts';
import { createSample, findSample, type Sample } from '../sample/samples.ts';
import { html, page } from './html.ts';

export function signedInSample(context: Context, request: Request): (Sample & { user: User }) | undefined {
  const user = sessionUser(context, request);
  const sample = user && findSample(context, user);
  return sample && { ...sample, user };
}

function samplePage({ base }: Context, { user, password, vaultCode }: Sample & { user: User }): string {
  return page(html`
    <section>
      <h2>You are signed in to ${user.orgName}</h2>
      <p>
        This organisation is a sample. Its agents and its two months of witnesses are made up, and every signature is
        real.
      </p>
      <a class="button primary" href="${base}">Open the dashboard</a>
    </section>
    <section>
      <h2>Take its keys</h2>
      <p>You need them to approve an agent or to witness a file. Give Restore this file and this code.</p>
      <p><small>Vault code</small><code>${vaultCode}</code></p>
      <a class="button" href="/sample/recovery.json">Download recovery file</a>
      <a class="button" href="/sample/history.json">Download history</a>
      <a class="button" href="${base}restore">Open Restore</a>
    </section>
    <section>
      <h2>To sign in again</h2>
      <p><small>Email</small><code>${user.email}</code></p>
      <p><small>Password</small><code>${password}</code></p>
    </section>
  `);
}

/** Makes a sample organisation, and hands its secrets to whoever is signed in to it. */
export function sampleRoutes(context: Context): Router {
  return Router()
    .post('/sample', sameOriginWrites, async (request, response) => {
      startSession(context, request, response, await createSample(context));
      response.redirect(303, '/sample');
    })
    .get('/sample{/:file}', (request, response) => {
      const sample = signedInSample(context, request);
      const { file } = request.params;
      if (!sample) response.redirect(303, '/');
      else if (file === 'recovery.json') response.attachment('witnium-recovery-sample.json').send(sample.recoveryFile);
      else if (file === 'history.json') response.attachment('witnium-signing-log-sample.json').send(sample.history);
      else response.send(samplePage(context, sample));
    });
}
