import type { Context, Profile } from '../context.ts';
import { latestMail, type Mail } from '../mailbox.ts';
import type { Demo } from './demo-agents.ts';
import { html, page, type Html } from './html.ts';

function mailItem({ recipient, subject, link, sentAt }: Mail): Html {
  return html`<li>
    <a href="${link}">${subject}</a>
    <small>To ${recipient}, ${new Date(sentAt).toLocaleString('en-GB')}</small>
  </li>`;
}

function demoItem({ agent, name, outcome }: Demo): Html[] {
  if (!outcome) return [];
  const result =
    'witness' in outcome
      ? html`<p>
          Signed a witness.
          <small>Witness <code>${outcome.witness.id}</code></small>
          <small>Data hash <code>${outcome.witness.dataHash}</code></small>
          <small>Signing key <code>${outcome.witness.signerPublicKey}</code></small>
        </p>`
      : html`<p role="alert">${outcome.message}</p>`;
  const actions = html`<form method="post">
    <button formaction="/demo-agent/${agent.state}/witness">Witness again</button>
    <button formaction="/demo-agent/${agent.state}/disconnect">Leave from the agent's side</button>
  </form>`;
  return [html`<li><strong>${name}</strong>${result}${agent.tokens ? actions : ''}</li>`];
}

const PROFILE_NOTES: Record<Profile, string> = {
  full: 'Many of its routes are our assumptions.',
  published: 'It serves only what Witnium has published, so the features that need our assumed routes are off.',
};

function agentSteps({ profile, base }: Context): Html {
  if (profile === 'full') {
    return html`<p>The official MCP client asks for your consent, then signs a witness with the key you granted.</p>`;
  }
  return html`<p>
    First open <a href="${base}backup">Backup</a> and choose “Export version 1 file”. The official MCP client then sends
    you to the sandbox's own signing page, which takes that file, and signs a witness with the key you granted. Delete
    the export afterwards, since it holds your keys unencrypted.
  </p>`;
}

export function homePage(context: Context, demos: Demo[], inSample: boolean): string {
  const mail = latestMail(context);
  const { blockMs } = context.chain;
  return page(html`
    <p>
      This is a sandbox: a local stand-in for Witnium's services, and not Witnium. Nothing leaves this machine and
      nothing is written to a blockchain.
    </p>
    <p>
      It runs the <strong>${context.profile}</strong> profile. ${PROFILE_NOTES[context.profile]}
      ${blockMs ? `Its chain is slow: a change takes ${blockMs / 1000} s to show.` : ''}
    </p>
    <section>
      <h2>Look around</h2>
      <p>A sample has five agents and two months of witnesses. Opening one signs you in to it, and out of any other.</p>
      <form method="post" action="/sample">
        <button class="primary">Open a sample organisation</button>
        ${inSample ? html`<a class="button" href="/sample">Show this sample’s keys</a>` : ''}
      </form>
    </section>
    <section>
      <h2>Start your own</h2>
      <p>Sign up, verify your email in the mailbox below, and connect an agent.</p>
      <a class="button" href="${context.base}signup">Create an organisation</a>
      <a class="button" href="${context.base}">Open the dashboard</a>
    </section>
    <section id="mailbox">
      <h2>Mailbox</h2>
      <p>Mail is shown here and never sent. ${mail.length ? '' : 'There is none yet.'}</p>
      <ul>
        ${mail.map(mailItem)}
      </ul>
    </section>
    <section id="agents">
      <h2>Agent</h2>
      ${agentSteps(context)}
      <p>Your own agent can use <code>${context.origin}/mcp</code>.</p>
      <form method="post" action="/demo-agent"><button>Connect a demo agent</button></form>
      <ul>
        ${demos.toReversed().flatMap(demoItem)}
      </ul>
    </section>
  `);
}
