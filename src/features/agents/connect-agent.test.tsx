import { screen } from '@testing-library/react';
import { expect, test } from 'vitest';
import { press, renderScreen, serve } from '../../../test/support/render.tsx';

const pageText = () => document.body.textContent;
const textsToCopy = () => [...document.querySelectorAll('dialog pre')].map(({ textContent }) => textContent);

test('the steps begin with claude.ai, and lead VS Code and other apps through mcp-remote', async () => {
  const url = 'https://mcp.example/mcp';
  serve({ 'GET /config.json': { mcpUrl: url } });
  renderScreen('/agents');
  await press('Connect an agent');
  await press(/Copy the address/);
  expect(await navigator.clipboard.readText()).toBe(url);
  expect(pageText()).toContain('Add custom connector');
  expect(pageText()).not.toContain('cannot reach it');

  await press('Claude Code', 'radio');
  expect(textsToCopy()).toEqual([`claude mcp add --transport http --scope user witnium ${url}`]);

  const witnium = { type: 'stdio', command: 'npx', args: ['-y', 'mcp-remote', url] };
  for (const [app, member] of [
    ['VS Code', 'servers'],
    ['Other', 'mcpServers'],
  ]) {
    await press(app, 'radio');
    const [command, settings] = textsToCopy();
    expect(command).toBe(`npx -y -p mcp-remote mcp-remote-client ${url}`);
    expect(JSON.parse(settings)).toEqual({ [member]: { witnium } });
  }
  await press('Close');
  await expect.poll(() => location.search).toBe('');
});

test('a loopback address is said to be out of claude.ai’s reach, and stays text in a command', async () => {
  serve({ 'GET /config.json': { mcpUrl: 'http://localhost:4180/mcp;$c' } });
  renderScreen('/agents?connect');
  await screen.findByText(/claude.ai cannot reach it/);
  await press('VS Code', 'radio');
  expect(pageText()).toContain("mcp-remote-client 'http://localhost:4180/mcp;$c'");
});

test('without the unencrypted export, the steps do not send the admin to it', async () => {
  serve({ 'GET /config.json': { unencryptedExport: false } });
  renderScreen('/agents?connect');
  await screen.findByText(/Ask whoever runs this dashboard for your address/);
  expect(pageText()).not.toContain('version 1');
});
