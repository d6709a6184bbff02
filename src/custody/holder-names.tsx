import { Fragment, type ReactNode } from 'react';
import { Name } from '../ui/text.tsx';

export function HolderNames({ holders }: { holders: string[] }): ReactNode {
  return holders.map((name, at) => (
    <Fragment key={at}>
      {at > 0 && (at === holders.length - 1 ? ' and ' : ', ')}
      <Name>{name}</Name>
    </Fragment>
  ));
}
