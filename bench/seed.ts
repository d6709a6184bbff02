// Fills the sandbox's database directly, because the routes would take minutes.
import { randomUUID } from 'node:crypto';
import type { Org } from '../e2e/support/org.ts';
import { newKeyPair, signText } from '../sandbox/chain/ed25519.ts';
import { finalizeWitness, proposeWitness, signWitness } from '../sandbox/chain/witnesses.ts';
import type { Sandbox } from '../sandbox/server.ts';
import { randomHash } from '../test/support/sandbox.ts';

const now = (_index: number) => Date.now();

/** Returns the agents' keys. */
export async function seedAgents({ db }: Sandbox, org: Org, howMany: number, timeOf = now) {
  const { userId } = await org.account();
  const keys = Array.from({ length: howMany }, () => newKeyPair().publicKey);
  db.transaction(() => {
    for (const [index, key] of keys.entries()) {
      const [id, addedAt] = [randomUUID(), timeOf(index)];
      db.run('INSERT INTO signingKeys VALUES (?, ?, ?, NULL)', org.address, key, addedAt);
      db.run("INSERT INTO oauth VALUES ('RefreshToken', ?, '{}', ?, ?)", id, id, Date.now() + 3_600_000);
      const values = [id, id, id, userId, org.address, `Agent ${index + 1}`, key, addedAt];
      db.run(
        "INSERT INTO connections VALUES (?, ?, ?, ?, ?, ?, 'https://agent.example/', 'witnesses:write', ?, '', 0, '', ?, NULL)",
        ...values,
      );
    }
  });
  return keys;
}

export function seedWitnesses(sandbox: Sandbox, { address, signing }: Org, howMany: number, timeOf = now) {
  sandbox.db.transaction(() => {
    for (let index = 0; index < howMany; index++) {
      const { intentId, payload } = proposeWitness(sandbox, address, randomHash(), signing.publicKey);
      signWitness(sandbox, address, intentId, signing.publicKey, signText(signing.privateKey, payload));
      finalizeWitness(sandbox, address, intentId);
      sandbox.db.run('UPDATE witnesses SET createdAt = ? WHERE id = ?', timeOf(index), intentId);
    }
  });
}
