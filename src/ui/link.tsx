import { createContext, useContext, type ComponentType, type ReactNode } from 'react';

export interface LinkProps {
  /** A path below the app's base. */
  to: string;
  className?: string;
  children: ReactNode;
}

function PageLoadLink({ to, className, children }: LinkProps): ReactNode {
  return (
    <a className={className} href={import.meta.env.BASE_URL + to.slice(1)}>
      {children}
    </a>
  );
}

/** The router provides its own link here. The consent page has no router, so its links load a page. */
export const LinkContext = createContext<{ Link: ComponentType<LinkProps> }>({ Link: PageLoadLink });

export function AppLink(props: LinkProps): ReactNode {
  const { Link } = useContext(LinkContext);
  return <Link {...props} />;
}
