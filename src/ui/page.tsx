import { useEffect, useRef, type ReactNode } from 'react';
import { setAttentionSlot } from './attention-slot.ts';
import { Muted, Row, Stack } from './layout.tsx';
import styles from './layout.module.css';

interface PageProps {
  title: string;
  /** A line above the title, such as the step. */
  above?: ReactNode;
  lead?: ReactNode;
  /** The page's buttons, with the primary one last. */
  actions?: ReactNode;
  children?: ReactNode;
}

/** A screen, or one step of one. When its title changes, it sets the document's title and moves the focus to the heading. */
export function Page({ title, above, lead, actions, children }: PageProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${title} · WitniumChain`;
    // A field of this page that took the focus itself keeps it.
    if (!document.activeElement?.matches('main input')) heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [title]);
  return (
    <Stack>
      <Row spread>
        <Stack tight>
          {typeof above === 'string' ? <Muted>{above}</Muted> : above}
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          {lead && <Muted>{lead}</Muted>}
        </Stack>
        {actions && <Row>{actions}</Row>}
      </Row>
      <div className={styles.slot} ref={setAttentionSlot} />
      {children}
    </Stack>
  );
}
