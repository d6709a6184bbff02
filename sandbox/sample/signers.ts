/** Who signed for the sample organisation. Every time is a number of days before now. */
export interface SampleSigner {
  /** The admin's name for it. */
  label?: string;
  /** Absent for a key that is no agent's. */
  app?: { name: string; redirectUri: string };
  added: number;
  disconnected?: number;
  /** How many witnesses it made, and when it made the last one. */
  witnesses: number;
  lastUsed: number;
  /** The name of its nth file, where the admin's browser knows it. */
  fileName?: (n: number) => string;
}

const claudeCode = (port: number): SampleSigner['app'] => ({
  name: 'Claude Code',
  redirectUri: `http://localhost:${port}/callback`,
});
const DOCUMENTS = ['Board minutes', 'Supplier agreement', 'Lab notebook', 'Design review'];

/** The key that was made at signup. */
export const OWN_KEY: SampleSigner = {
  added: 62,
  witnesses: 22,
  lastUsed: 0.1,
  fileName: (n) => `${DOCUMENTS[n % DOCUMENTS.length]} ${Math.floor(n / DOCUMENTS.length) + 1}.pdf`,
};

export const ADDED_SIGNERS: SampleSigner[] = [
  {
    label: 'Pilot bot',
    app: { name: 'Visual Studio Code', redirectUri: 'http://127.0.0.1:33418/' },
    added: 61.1,
    witnesses: 5,
    lastUsed: 41.2,
  },
  {
    label: 'Invoice pipeline',
    app: { name: 'Invoice bot', redirectUri: 'https://bots.example.com/callback' },
    added: 60.2,
    witnesses: 160,
    lastUsed: 0.003,
    fileName: (n) => `Invoice ${1041 + n}.pdf`,
  },
  { label: 'Old laptop', app: claudeCode(52_114), added: 57.9, disconnected: 1.2, witnesses: 14, lastUsed: 9 },
  { label: 'Work laptop', app: claudeCode(61_873), added: 50.1, witnesses: 80, lastUsed: 0.9 },
  {
    app: { name: 'Claude', redirectUri: 'https://claude.ai/api/mcp/auth_callback' },
    added: 33.8,
    witnesses: 14,
    lastUsed: 3.1,
  },
  { label: 'Build server', added: 6.1, witnesses: 5, lastUsed: 2 },
  { label: 'Office desktop', app: claudeCode(49_302), added: 0.05, witnesses: 0, lastUsed: 0 },
];
