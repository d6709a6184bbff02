import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { supportsFeature } from '../../api/shapes.ts';
import { destinationOf } from '../../session/agent-words.ts';
import { useConfig, useIsOffered } from '../../session/config.ts';
import { useAccount } from '../../session/session.ts';
import { CopyButton } from '../../ui/copy-button.tsx';
import { Card, Details, Muted, Row, Stack } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Exact } from '../../ui/text.tsx';

const ADDRESS_PLACEHOLDER = 'THE-ADDRESS';

function TextToCopy({ text, what }: { text: string; what: string }): ReactNode {
  return (
    <>
      <Exact>{text}</Exact>
      <Row>
        <CopyButton text={text} what={what} />
      </Row>
    </>
  );
}

function WitniumsPageSteps(): ReactNode {
  return (
    <>
      <ol>
        <li>
          Open <Link to="/backup">Backup</Link>, choose “Export version 1 file” and unlock. This file holds your keys
          unencrypted.
        </li>
        <li>Connect the agent from its own app, as described here. Witnium’s own signing page opens.</li>
        <li>On that page, choose the exported file as the recovery file, and sign.</li>
        <li>
          <strong>Delete the exported file at once</strong>, from your downloads and from the bin. Anyone who finds it
          controls your contract for good. Keep your ordinary recovery file.
        </li>
      </ol>
      <p>
        These steps rest on that page’s recovery-file upload, which Witnium’s guide calls a pre-launch convenience. If
        the page has no such field, you cannot approve an agent there. Tell whoever runs this dashboard.
      </p>
    </>
  );
}

function VsCodeSteps({ url }: { url: string }): ReactNode {
  const settings = { servers: { witnium: { type: 'http', url } } };
  return (
    <Details summary="In VS Code">
      <p>
        Add this to <code>.vscode/mcp.json</code> in your project, and start the server from there. VS Code sends you
        here to approve it.
      </p>
      <TextToCopy text={JSON.stringify(settings, null, 2)} what="the VS Code settings" />
    </Details>
  );
}

/** Puts an address in quotes if a shell would treat part of it specially. Single quotes keep `$` and backticks as text. */
function quoteForShell(argument: string): string {
  return /^[\w./:-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", '%27')}'`;
}

function McpRemoteSteps({ url }: { url: string }): ReactNode {
  const command = `npx -y -p mcp-remote mcp-remote-client ${quoteForShell(url)}`;
  const settings = { mcpServers: { witnium: { command: 'npx', args: ['-y', 'mcp-remote', url] } } };
  return (
    <Details summary="If the app takes a command instead of an address">
      <p>
        The app then connects through mcp-remote, which needs Node.js. First run this in a terminal, and approve in the
        browser window that opens. An app may wait for only a minute, so an approval that it starts may come too late
        and leave a key that nothing uses.
      </p>
      <TextToCopy text={command} what="the command" />
      <p>
        When the command has listed Witnium’s tools, add this to the app’s MCP settings file and restart the app. It
        uses the approval that you just gave. Claude Desktop and Cursor take this form.
      </p>
      <TextToCopy text={JSON.stringify(settings, null, 2)} what="the settings" />
    </Details>
  );
}

export function ConnectAgent(): ReactNode {
  const { data: config, isPending } = useConfig();
  const url = config?.mcpUrl;
  const account = useAccount();
  const offersExport = useIsOffered('unencryptedExport');
  // Nothing tells the dashboard whose signing page a server uses. One that does not report the contract probably uses its own.
  const probablyHasOwnPage = !supportsFeature(account, 'keyChanges') && !account.loadError?.retryable;
  return (
    <Card title="Connect an agent">
      {offersExport && probablyHasOwnPage && (
        <Notice tone="info" title="On this server, agents are probably approved on Witnium’s own page">
          <WitniumsPageSteps />
        </Notice>
      )}
      {url && (
        <Stack tight>
          <Muted>Your Witnium address for agents (MCP)</Muted>
          <Row>
            <code translate="no">{url}</code>
            <CopyButton text={url} what="the address" />
          </Row>
          {destinationOf(url).kind === 'loopback' && (
            <Muted>
              This address works only for programs on this computer. A hosted assistant, such as Claude with a custom
              connector, connects from its maker’s servers and cannot reach it. Use VS Code or mcp-remote, as described
              below.
            </Muted>
          )}
        </Stack>
      )}
      {!url && !isPending && (
        <Muted>You need your Witnium address for agents (MCP). Ask whoever runs this dashboard for it.</Muted>
      )}
      <ol>
        <li>In the agent’s app, open the settings for connectors or MCP servers, and add a new one.</li>
        <li>Paste the address, and connect.</li>
        <li>The app sends you to Witnium. Check who is asking, and approve.</li>
      </ol>
      <Stack tight>
        <VsCodeSteps url={url ?? ADDRESS_PLACEHOLDER} />
        <McpRemoteSteps url={url ?? ADDRESS_PLACEHOLDER} />
        {offersExport && !probablyHasOwnPage && (
          <Details summary="If Witnium asks you for a recovery file">
            <WitniumsPageSteps />
          </Details>
        )}
      </Stack>
    </Card>
  );
}
