import { stack } from "./dom";

export interface Item<State> {
  readonly node: HTMLElement;
  readonly update: (state: State) => void;
}

/** A list derived from state. An item that stays keeps its node, and so the user's focus and typing. */
export class KeyedList<State> {
  readonly node = stack();
  private items = new Map<string, Item<State>>();

  constructor(
    private readonly keyOf: (state: State) => string,
    private readonly create: (state: State) => Item<State>,
  ) {}

  show(states: readonly State[]): void {
    const kept = new Map<string, Item<State>>();
    for (const state of states) {
      const item = this.items.get(this.keyOf(state)) ?? this.create(state);
      item.update(state);
      kept.set(this.keyOf(state), item);
    }
    for (const [key, { node }] of this.items) if (!kept.has(key)) node.remove();
    [...kept.values()].forEach(({ node }, i) => {
      if (this.node.children[i] !== node) this.node.insertBefore(node, this.node.children[i] ?? null);
    });
    this.items = kept;
  }
}
