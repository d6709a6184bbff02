import { createContext, useContext, useState, type ReactNode } from 'react';
import type { Children } from '../ui/layout.tsx';
import type { Unlocked } from '../vault/secrets.ts';
import { UnlockDialog, type UnlockAnswer, type UnlockRequest } from './unlock-dialog.tsx';

type Prompt = (request: UnlockRequest) => Promise<UnlockAnswer>;

const PromptContext = createContext<Prompt>(() => Promise.reject(new Error('No unlock prompt is mounted.')));

interface OpenPrompt {
  /** The dialog's React key. A code or a passkey prompt that was begun for one request must not answer the next. */
  id: number;
  request: UnlockRequest;
  resolve: (answer: UnlockAnswer) => void;
}

export function UnlockProvider({ children }: Children): ReactNode {
  const [open, setOpen] = useState<OpenPrompt>();

  const prompt: Prompt = (request) =>
    new Promise((resolve) =>
      setOpen((replaced) => {
        // A long stop can ask again while another dialog is open, which then counts as cancelled.
        replaced?.resolve(null);
        return { id: (replaced?.id ?? 0) + 1, request, resolve };
      }),
    );
  return (
    <PromptContext value={prompt}>
      {children}
      {open && (
        <UnlockDialog
          key={open.id}
          request={open.request}
          onAnswer={(answer) => {
            setOpen((current) => (current === open ? undefined : current));
            open.resolve(answer);
          }}
        />
      )}
    </PromptContext>
  );
}

/** Like `useUnlock`, but the request may have a `skip` button, and the answer is then possibly 'skipped'. */
export function useUnlockOrSkip(): Prompt {
  return useContext(PromptContext);
}

/** Asks for a passkey or a vault code. Null means cancelled. */
export function useUnlock(): (request: Omit<UnlockRequest, 'skip'>) => Promise<Unlocked | null> {
  const prompt = useUnlockOrSkip();
  return async (request) => {
    const answer = await prompt(request);
    return answer === 'skipped' ? null : answer;
  };
}
