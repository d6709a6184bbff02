import { useEffect, useState, type ReactNode } from 'react';
import { Button, type Variant } from './button.tsx';
import { ScreenReaderOnly } from './layout.tsx';

interface Props {
  text: string;
  /** Is added to the button's name for screen readers, as in "Copy codes". */
  what: string;
  /** Shows `what` to everyone, for buttons that stand side by side. */
  isWhatShown?: boolean;
  variant?: Variant;
}

export function CopyButton({ text, what, isWhatShown, variant }: Props): ReactNode {
  const [result, setResult] = useState<'copied' | 'failed'>();
  useEffect(() => {
    const timer = result === 'copied' ? setTimeout(() => setResult(undefined), 2000) : undefined;
    return () => clearTimeout(timer);
  }, [result]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setResult('copied');
    } catch {
      setResult('failed');
    }
  }
  return (
    <>
      <Button variant={variant} aria-live="polite" onClick={() => void copy()}>
        {result === 'copied' ? 'Copied' : 'Copy'}
        {isWhatShown ? ` ${what}` : <ScreenReaderOnly> {what}</ScreenReaderOnly>}
      </Button>
      {result === 'failed' && <span role="alert"> The browser did not allow copying.</span>}
    </>
  );
}
