import { VaultError } from '../../vault/format.ts';
import { MAX_HOLDERS, type Share } from '../../vault/secrets.ts';

/** `what` completes the sentence "This share belongs to another set of kits than …". */
export function otherSetThan(what: string): VaultError {
  return new VaultError(
    'other-set',
    `This share belongs to another set of kits than ${what}. Only kits that were made together work together: compare the dates on them.`,
  );
}

/** A share's last byte is its x coordinate, which differs for each holder of a set. */
const holderOf = ({ point }: Share): number | undefined => point.at(-1);

function isSameShare(one: Share, other: Share): boolean {
  return one.point.every((byte, index) => byte === other.point[index]);
}

/** Shares of one set, with at most one from each holder. */
export class ShareList {
  #shares: Share[] = [];

  get all(): Share[] {
    return [...this.#shares];
  }

  /** Any share tells the set and its threshold. Undefined while there is none. */
  get first(): Share | undefined {
    return this.#shares[0];
  }

  requireSameSet({ setId, threshold }: Share): void {
    if (!this.first) return;
    if (this.first.setId !== setId || this.first.threshold !== threshold) throw otherSetThan('the shares so far');
  }

  add(share: Share): void {
    this.requireSameSet(share);
    const fromSameHolder = this.#shares.find((earlier) => holderOf(earlier) === holderOf(share));
    if (fromSameHolder && isSameShare(fromSameHolder, share)) {
      throw new VaultError(
        'same-share',
        'You have added this share already. Each holder counts once: add another holder’s.',
      );
    }
    // One set never has two different shares for a holder, or this many. So another set has the same id by chance.
    if (fromSameHolder || this.#shares.length === MAX_HOLDERS) throw otherSetThan('the shares so far');
    this.#shares.push(share);
  }

  /** Zeroes the shares, and forgets them. */
  clear(): void {
    for (const { point } of this.#shares) point.fill(0);
    this.#shares = [];
  }
}
