import { type Child, element, stack } from "../../parts/dom";

/** One numbered step of the path, which the user can fold away. */
export class Step {
  readonly node: HTMLDetailsElement;
  private readonly verdict = element("span", { class: "verdict" });

  constructor(title: string, ...content: Child[]) {
    this.node = element(
      "details",
      { class: "step", open: "", hidden: "" },
      element("summary", {}, element("h2", {}, title), this.verdict),
      stack(...content),
    );
  }

  /** Without a verdict the step is hidden. One that has a question opens. */
  show(verdict: string | undefined, isAsking = false): void {
    this.node.hidden = verdict === undefined;
    this.verdict.textContent = verdict ?? "";
    this.node.classList.toggle("asking", isAsking);
    if (isAsking) this.node.open = true;
  }
}
