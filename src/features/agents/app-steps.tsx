// Witnium keeps an agent connected only if its app asks for offline_access with prompt=consent. VS Code sends no prompt,
// and its access would end after an hour. So it goes through mcp-remote, as does any app that we know nothing of.
import type { ReactNode } from 'react';
import { destinationOf } from '../../session/agent-words.ts';
import { CopyButton } from '../../ui/copy-button.tsx';
import { Details } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Exact } from '../../ui/text.tsx';
import styles from './agents.module.css';

interface Props {
  /** The address of Witnium's MCP server. */
  url: string;
}

function TextToCopy({ text, what }: { text: string; what: string }): ReactNode {
  return (
    <div className={styles.toCopy}>
      <Exact>{text}</Exact>
      <CopyButton text={text} what={what} />
    </div>
  );
}

/** Puts an address in quotes if a shell would treat part of it specially. Single quotes keep `$` and backticks as text. */
function quoteForShell(argument: string): string {
  return /^[\w./:-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", '%27')}'`;
}

function ClaudeAi({ url }: Props): ReactNode {
  return (
    <>
      {destinationOf(url).kind === 'loopback' && (
        <Notice tone="info">
          This address works only on this computer, so claude.ai cannot reach it. Choose one of the other apps.
        </Notice>
      )}
      <ol className={styles.steps}>
        <li>
          In claude.ai or Claude Desktop, open Connectors, under Customize or Settings, and choose “Add custom
          connector”. On a Team or Enterprise plan, an owner adds it in the organisation’s settings.
        </li>
        <li>
          Name it Witnium, and paste this address.
          <TextToCopy text={url} what="the address" />
        </li>
        <li>Choose Add, then Connect, and approve on the page that opens.</li>
      </ol>
    </>
  );
}

function ClaudeCode({ url }: Props): ReactNode {
  return (
    <ol className={styles.steps}>
      <li>
        Run this in a terminal.
        <TextToCopy
          text={`claude mcp add --transport http --scope user witnium ${quoteForShell(url)}`}
          what="the command"
        />
      </li>
      <li>
        Start Claude Code, type <code>/mcp</code>, choose witnium and then Authenticate.
      </li>
      <li>Approve on the page that opens.</li>
    </ol>
  );
}

/** `children` says where the settings go, and `member` is what that file calls its list of servers. */
function ThroughMcpRemote({ url, member, children }: Props & { member: string; children: ReactNode }): ReactNode {
  const server = { type: 'stdio', command: 'npx', args: ['-y', 'mcp-remote', url] };
  return (
    <>
      <ol className={styles.steps}>
        <li>
          Run this in a terminal, and approve on the page that opens. It needs Node.js.
          <TextToCopy text={`npx -y -p mcp-remote mcp-remote-client ${quoteForShell(url)}`} what="the command" />
        </li>
        <li>
          When it has listed Witnium’s tools, {children}
          <TextToCopy text={JSON.stringify({ [member]: { witnium: server } }, null, 2)} what="the settings" />
        </li>
        <li>Restart the app. It uses the approval that you just gave.</li>
      </ol>
      <Details summary="Why not just paste the address?">
        Some apps, VS Code among them, do not ask to stay connected, and would need a new approval every hour.
        mcp-remote asks for them. It is approved first because an app may wait only a minute for your answer.
      </Details>
    </>
  );
}

function VsCode({ url }: Props): ReactNode {
  return (
    <ThroughMcpRemote url={url} member="servers">
      run “MCP: Open User Configuration” in VS Code’s Command Palette, and add this.
    </ThroughMcpRemote>
  );
}

function OtherApp({ url }: Props): ReactNode {
  return (
    <ThroughMcpRemote url={url} member="mcpServers">
      add this to the app’s MCP settings. Cursor keeps them in <code>~/.cursor/mcp.json</code>.
    </ThroughMcpRemote>
  );
}

export const APPS = { 'claude.ai': ClaudeAi, 'Claude Code': ClaudeCode, 'VS Code': VsCode, Other: OtherApp };

export type AppName = keyof typeof APPS;
