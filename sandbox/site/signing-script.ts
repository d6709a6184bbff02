/** Runs in the published profile's signing page. It is text, so that no bundler's helpers find their way into it. */
export const SIGNING_SCRIPT = String.raw`
const form = document.forms[0];
const { contract, owner, nonce, newKey } = form.dataset;
const toHex = (bytes) => Array.from(new Uint8Array(bytes), (byte) => byte.toString(16).padStart(2, '0')).join('');
const fromHex = (text) => Uint8Array.from(text.match(/../g), (pair) => parseInt(pair, 16));

function storedSeed() {
  try {
    return localStorage.getItem('witnium.ownerPrivateKey:' + contract);
  } catch {
    return null;
  }
}

async function seedIn(file) {
  const content = await new Response(file).json().catch(() => null);
  if (content?.type !== 'witnium-recovery') throw new Error('This is not a recovery file.');
  if (!content.record) throw new Error('This page cannot open an encrypted file. Export a version 1 file from Backup.');
  if (String(content.record.contractAddress).toLowerCase() !== contract) {
    throw new Error('This file is for another contract.');
  }
  return String(content.record.ownerPrivateKey);
}

async function ownerKey() {
  const [file] = document.getElementById('file').files;
  const seed = file ? await seedIn(file) : storedSeed();
  if (seed === null) throw new Error('This browser holds no owner key. Choose your recovery file.');
  if (!/^[0-9a-f]{64}$/i.test(seed)) throw new Error('The owner key is damaged.');
  const pkcs8 = fromHex('302e020100300506032b657004220420' + seed);
  return crypto.subtle.importKey('pkcs8', pkcs8, 'Ed25519', false, ['sign']).catch(() => {
    throw new Error('This browser cannot make Ed25519 signatures. Use a newer one.');
  });
}

async function signAndContinue() {
  const key = await ownerKey();
  const publicKey = await crypto.subtle.importKey('raw', fromHex(owner), 'Ed25519', false, ['verify']);
  async function sign(message) {
    const bytes = new TextEncoder().encode(JSON.stringify(message));
    const signature = await crypto.subtle.sign('Ed25519', key, bytes);
    if (await crypto.subtle.verify('Ed25519', publicKey, signature, bytes)) return toHex(signature);
    throw new Error('This is not the owner key of your contract.');
  }
  form.addOwnerSignature.value = await sign({ op: 1, contract, nonce: Number(nonce) + 1, newKey });
  form.revokeOwnerSignature.value = await sign({ op: 2, contract, nonce: Number(nonce) + 2, key: newKey });
  form.submit();
}

async function signIn() {
  const response = await fetch('/v1/auth/login', {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(Object.fromEntries(new FormData(form))),
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.message);
  if (answer.mfaRequired) throw new Error('This profile has no two-step sign-in, and your account needs it.');
  location.reload();
}

if (contract && storedSeed()) document.getElementById('stored').hidden = false;
form.addEventListener('submit', (event) => {
  event.preventDefault();
  (contract ? signAndContinue() : signIn()).catch((error) => {
    const alert = document.querySelector('[role=alert]');
    alert.hidden = false;
    alert.textContent = error.message;
  });
});
`;
