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

/** Where there is a router, it provides its own link. A page without one does not have to load it. */
export const LinkContext = createContext<{ Link: ComponentType<LinkProps> }>({ Link: PageLoadLink });

export function AppLink(props: LinkProps): ReactNode {
  const { Link } = useContext(LinkContext);
  return <Link {...props} />;
}
