import { Router, type Request } from 'express';
import { strToU8, zipSync } from 'fflate';
import { sessionUser, startSession } from '../accounts/sessions.ts';
import type { User } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { sameOriginWrites } from '../http.ts';
import { createSample, findSample, type Sample } from '../sample/samples.ts';
import { html, page } from './html.ts';

const RECOVERY_NAME = 'witnium-recovery-sample.json';

/** The two files of a full backup that Restore reads. */
function fullBackup({ recoveryFile, history }: Sample): Buffer {
  const files = { [RECOVERY_NAME]: strToU8(recoveryFile), 'witnium-signing-log-sample.json': strToU8(history) };
  return Buffer.from(zipSync(files));
}

export function signedInSample(context: Context, request: Request): (Sample & { user: User }) | undefined {
  const user = sessionUser(context, request);
  const sample = user && findSample(context, user);
  return sample && { ...sample, user };
}

function samplePage({ base }: Context, { user, password, vaultCode }: Sample & { user: User }): string {
  return page(html`
    <section>
      <h2>You are signed in to ${user.orgName}</h2>
      <p>This is a sample. Its agents and its two months of witnesses are made up, but every signature is real.</p>
      <p>
        Its keys are not in this browser yet. With them you can approve agents and witness files, and the full backup
        also brings the names of its agents and files.
      </p>
      <ol>
        <li>
          <a class="button primary" href="/sample/backup.zip">Download full backup</a>
          <a class="button" href="/sample/recovery.json">Download recovery file</a>
        </li>
        <li>Copy the vault code: <code>${vaultCode}</code></li>
        <li><a href="${base}restore">Open Restore</a>, and give it the download and the code.</li>
      </ol>
      <a class="button" href="${base}">Look around without the keys</a>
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
      else if (file === 'recovery.json') response.attachment(RECOVERY_NAME).send(sample.recoveryFile);
      else if (file === 'backup.zip') response.attachment('witnium-backup-sample.zip').send(fullBackup(sample));
      else response.send(samplePage(context, sample));
    });
}
