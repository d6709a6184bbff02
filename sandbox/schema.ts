/** One entry per schema version. Released entries never change: add a new one. Times are epoch milliseconds. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);
  CREATE TABLE mail (id INTEGER PRIMARY KEY, recipient TEXT NOT NULL, subject TEXT NOT NULL, link TEXT NOT NULL,
    sentAt INTEGER NOT NULL);

  CREATE TABLE contracts (address TEXT PRIMARY KEY, ownerPublicKey TEXT NOT NULL,
    ownerNonce INTEGER NOT NULL DEFAULT 0, paused INTEGER NOT NULL DEFAULT 0);
  CREATE TABLE signingKeys (contract TEXT NOT NULL REFERENCES contracts, publicKey TEXT NOT NULL,
    addedAt INTEGER NOT NULL, revokedAt INTEGER, PRIMARY KEY (contract, publicKey));
  CREATE TABLE witnesses (id TEXT PRIMARY KEY, contract TEXT NOT NULL REFERENCES contracts, dataHash TEXT NOT NULL,
    payload TEXT NOT NULL, signerPublicKey TEXT NOT NULL, signature TEXT, status TEXT NOT NULL,
    createdAt INTEGER NOT NULL, position INTEGER);
  CREATE UNIQUE INDEX witnessesInOrder ON witnesses (contract, position);
  CREATE INDEX witnessesByHash ON witnesses (contract, dataHash, position);
  CREATE INDEX witnessesBySigner ON witnesses (contract, signerPublicKey, position);
  CREATE TABLE idempotentAnswers (contract TEXT NOT NULL, path TEXT NOT NULL, key TEXT NOT NULL,
    request TEXT NOT NULL, answer TEXT NOT NULL, PRIMARY KEY (contract, path, key));

  CREATE TABLE users (id TEXT PRIMARY KEY, email TEXT NOT NULL UNIQUE, passwordHash TEXT NOT NULL,
    verified INTEGER NOT NULL DEFAULT 0, orgId TEXT NOT NULL, orgName TEXT NOT NULL,
    contract TEXT NOT NULL REFERENCES contracts, totpSecret TEXT, pendingTotpSecret TEXT);
  CREATE TABLE tokens (hash TEXT PRIMARY KEY, purpose TEXT NOT NULL,
    userId TEXT NOT NULL REFERENCES users ON DELETE CASCADE, expiresAt INTEGER NOT NULL);
  CREATE TABLE backupCodes (userId TEXT NOT NULL REFERENCES users ON DELETE CASCADE, hash TEXT NOT NULL,
    PRIMARY KEY (userId, hash));
  CREATE TABLE usedTotpSteps (userId TEXT NOT NULL REFERENCES users ON DELETE CASCADE, step INTEGER NOT NULL,
    PRIMARY KEY (userId, step));
  CREATE TABLE attempts (subject TEXT NOT NULL, at INTEGER NOT NULL);

  CREATE TABLE oauth (model TEXT NOT NULL, id TEXT NOT NULL, payload TEXT NOT NULL, grantId TEXT, expiresAt INTEGER,
    PRIMARY KEY (model, id));
  CREATE INDEX oauthByGrant ON oauth (grantId);
  CREATE TABLE dashboardGrants (grantId TEXT PRIMARY KEY,
    sessionHash TEXT NOT NULL REFERENCES tokens ON DELETE CASCADE);
  CREATE TABLE offeredKeys (interaction TEXT PRIMARY KEY, publicKey TEXT NOT NULL, privateKey TEXT NOT NULL,
    expiresAt INTEGER NOT NULL);
  CREATE TABLE connections (id TEXT PRIMARY KEY, grantId TEXT NOT NULL UNIQUE, interaction TEXT NOT NULL UNIQUE,
    userId TEXT NOT NULL REFERENCES users, contract TEXT NOT NULL, clientName TEXT NOT NULL,
    redirectUri TEXT NOT NULL, scopes TEXT NOT NULL, signingKey TEXT NOT NULL, privateKey TEXT NOT NULL,
    revokeNonce INTEGER NOT NULL, revokeSignature TEXT NOT NULL, createdAt INTEGER NOT NULL, lastUsedAt INTEGER);
  `,
  `
  CREATE TABLE waitingOperations (contract TEXT NOT NULL REFERENCES contracts, nonce INTEGER NOT NULL,
    kind TEXT NOT NULL, key TEXT, dueAt INTEGER NOT NULL, PRIMARY KEY (contract, nonce));
  `,
  `
  CREATE TABLE samples (userId TEXT PRIMARY KEY REFERENCES users ON DELETE CASCADE, password TEXT NOT NULL,
    vaultCode TEXT NOT NULL, recoveryFile TEXT NOT NULL, history TEXT NOT NULL);
  `,
];
