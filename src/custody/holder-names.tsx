import { Fragment, type ReactNode } from 'react';
import { Name } from '../ui/text.tsx';

export function HolderNames({ holders }: { holders: string[] }): ReactNode {
  return holders.map((name, index) => (
    <Fragment key={index}>
      {index > 0 && (index === holders.length - 1 ? ' and ' : ', ')}
      <Name>{name}</Name>
    </Fragment>
  ));
}
