// The least that a React page with data can do: React DOM, one fetch, one button.
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';

const account = await (await fetch('/v1/account', { cache: 'no-store' })).json();
createRoot(document.getElementById('root')!).render(createElement('button', { title: account.email }, 'DenyApprove'));
