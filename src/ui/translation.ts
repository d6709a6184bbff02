// A browser's translator swaps each text node for <font> elements. React still holds the old node, so it crashes on
// removing it and writes new text where nobody sees it. Here the old node is put back the moment that React touches it,
// and the translator then translates it afresh.

/** The text nodes that React made, and the <font> elements that the translator put in their place. */
interface Swap {
  standIns: ChildNode[];
  originals: Node[];
}

const swaps = new WeakMap<Node, Swap>();

function noteSwaps(records: MutationRecord[]): void {
  const added = new Set(records.flatMap(({ addedNodes }) => [...addedNodes]));
  const isStandIn = (node: Node | null): node is Element => node?.nodeName === 'FONT' && added.has(node);
  const byStandIn = new Map<Node, Swap>();
  // A translator may merge neighbouring texts into one stand-in. A removed text with no stand-in beside it therefore
  // waits here, under its next sibling, and joins that sibling's swap when the sibling is removed too.
  const waiting = new Map<Node | null, Node[]>();
  for (const { addedNodes, removedNodes, previousSibling, nextSibling } of records) {
    const texts = [...removedNodes].filter((node) => node.nodeType === Node.TEXT_NODE && !node.parentNode);
    const originals = texts.flatMap((text) => [...(waiting.get(text) ?? []), text]);
    if (!originals.length) continue;
    // The stand-ins are those that this same mutation added. Failing that, it is a neighbour, preferably one that does not
    // stand in for another text yet.
    const replacing = [...addedNodes].filter(isStandIn);
    const neighbours = [previousSibling, nextSibling].filter(isStandIn);
    const unclaimed = neighbours.filter((node) => !byStandIn.has(node));
    const candidates = unclaimed.length ? unclaimed : neighbours;
    const standIns = replacing.length ? replacing : candidates.slice(0, 1);
    if (!standIns[0]) {
      waiting.set(nextSibling, originals);
      continue;
    }
    const swap = byStandIn.get(standIns[0]) ?? { standIns, originals: [] };
    swap.originals.push(...originals);
    for (const standIn of standIns) byStandIn.set(standIn, swap);
    for (const original of originals) swaps.set(original, swap);
  }
}

/** Call once, before the first render. */
export function survivePageTranslation(): void {
  const observer = new MutationObserver(noteSwaps);
  observer.observe(document.body, { childList: true, subtree: true });

  function putBack(node: Node | null): void {
    if (node?.nodeType !== Node.TEXT_NODE || node.parentNode) return;
    noteSwaps(observer.takeRecords());
    const { standIns = [], originals = [] } = swaps.get(node) ?? {};
    for (const original of originals) swaps.delete(original);
    standIns[0]?.before(...originals);
    for (const standIn of standIns) standIn.remove();
  }

  const native = Object.getOwnPropertyDescriptors(Node.prototype);
  Object.defineProperties(Node.prototype, {
    removeChild: {
      value(this: Node, child: Node): Node | undefined {
        putBack(child);
        // A translator may also move an element, to suit the word order of its language.
        return child.parentNode ? native.removeChild.value?.call(child.parentNode, child) : child;
      },
    },
    insertBefore: {
      value(this: Node, node: Node, before: Node | null): Node | undefined {
        putBack(node);
        putBack(before);
        let child = before;
        while (child && child.parentNode !== this) child = child.parentNode;
        return native.insertBefore.value?.call(this, node, child);
      },
    },
    nodeValue: {
      set(this: Node, value: string | null): void {
        putBack(this);
        native.nodeValue.set?.call(this, value);
      },
    },
  });
}
