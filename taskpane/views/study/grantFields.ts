import { readGrant } from "../../../src/intake/arguments/grant";
import { INPUT_RULES } from "../../../src/intake/arguments/inputs";
import { readOtherModel } from "../../../src/intake/arguments/otherModel";
import { rateOfLeaving } from "../../../src/intake/records/awardInputs";
import { FIELDS } from "../../../src/intake/tables/fields";
import type { Argument } from "../../../src/intake/values/cells";
import { readNumber } from "../../../src/intake/values/numbers";
import { annualShareOfRate, GRANT_INPUTS, type InputName } from "../../../src/model/grant";
import { MODEL_TITLES, type ModelName, MODELS } from "../../../src/plan/award";
import { inputLabel, LEAVING } from "../../../src/reports/inputs";
import type { Subject } from "../../../src/reports/model/subject";
import { cellOf } from "../../../src/valuation/outputs";
import { type Choice, choice, type Control, textField } from "../../parts/controls";
import { element, hint, stack } from "../../parts/dom";
import { IntensityEditor } from "./intensityEditor";

const isLeaving = (input: InputName): input is keyof typeof LEAVING => input === "alpha" || input === "beta";

/** The rates of leaving are shares of holders a year, as in a schedule. */
const labelOf = (input: InputName): string =>
  isLeaving(input)
    ? FIELDS[LEAVING[input]].title
    : inputLabel(input).replace(/\((sigma|lambda)\)/, (name) => (name === "(sigma)" ? "(σ)" : "(λ)"));

function shown(input: InputName, value: number | string): string {
  if (typeof value === "string") return value;
  const short = (figure: number): number => (input === "M" ? figure : Number(figure.toPrecision(6)));
  if (isLeaving(input)) return `${short(100 * annualShareOfRate(value))}%`;
  return INPUT_RULES[input].unit === "percent" ? `${short(100 * value)}%` : String(short(value));
}

/** The fields of one tranche under any model. */
export class GrantFields {
  readonly node: HTMLElement;
  private readonly fields: Readonly<Record<InputName, Control<string>>>;
  private readonly intensity: IntensityEditor;
  private readonly model: Choice<ModelName>;
  private readonly timing: Readonly<Record<Exclude<ModelName, "leung-zhou">, Control<string>>>;
  /** A field shows six digits. Until it is typed over, it stands for the whole number. */
  private readonly exact = new Map<Control<string>, { text: string; value: number | string }>();

  constructor(onChange: () => void) {
    this.fields = Object.fromEntries(
      GRANT_INPUTS.map((input) => [input, textField(labelOf(input), "", onChange)]),
    ) as GrantFields["fields"];
    this.timing = {
      "black-scholes": textField("Expected term in years", "6", onChange),
      "hull-white": textField("Exercise multiple", "2.2", onChange),
    };
    this.intensity = new IntensityEditor(this.fields.lambda, onChange);
    this.model = choice(
      "Model",
      MODELS.map((name) => [name, MODEL_TITLES[name]]),
      () => {
        this.showModel();
        onChange();
      },
    );
    this.node = stack(
      this.model.node,
      element(
        "div",
        { class: "columns" },
        ...[...Object.values(this.fields), ...Object.values(this.timing)].map(({ node }) => node),
      ),
      hint(
        "The Forfeiture and Exit Rates are shares of holders a year. r, q and σ may be curves, such as 6m:4.1% 2y:3.9% 10y:4.2%.",
      ),
      this.intensity.node,
    );
  }

  /** Throws the cause if a field is bad. */
  get value(): Subject {
    const name = this.model.value;
    const argumentOf = (input: InputName): Argument => {
      if (input === "lambda" && name !== "leung-zhou") return 0;
      if (input === "lambda" && typeof this.intensity.argument !== "string") return this.intensity.argument;
      if (input === "beta" && name === "black-scholes") return 0;
      const [field, label] = [this.fields[input], labelOf(input)];
      return (
        this.exactOf(field) ??
        (isLeaving(input)
          ? rateOfLeaving(label, input, readNumber(label, field.value, "a percentage, such as 5%"))
          : field.value)
      );
    };
    const grant = readGrant(GRANT_INPUTS.map(argumentOf));
    const timing = name === "leung-zhou" ? undefined : this.timing[name];
    return {
      grant,
      otherModel: timing && readOtherModel(name, this.exactOf(timing) ?? timing.value, grant.T),
    };
  }

  set value({ grant, otherModel }: Subject) {
    this.intensity.show(grant.lambda);
    for (const input of GRANT_INPUTS) this.set(this.fields[input], input, cellOf(grant, input));
    this.model.value = otherModel?.name ?? "leung-zhou";
    if (otherModel)
      this.set(
        this.timing[otherModel.name],
        "T",
        "multiple" in otherModel ? otherModel.multiple : otherModel.expectedTerm,
      );
    this.showModel();
  }

  /** Changes the tranche, and leaves the other fields as they are. */
  showTranche({ tv, M }: { tv: number; M: number }): void {
    this.set(this.fields.tv, "tv", tv);
    this.set(this.fields.M, "M", M);
  }

  /** The inputs as shown, on one line. */
  describe(): string {
    return GRANT_INPUTS.filter((input) => !this.fields[input].node.hidden)
      .map(
        (input) =>
          `${/\((.+)\)/.exec(labelOf(input))?.[1] ?? labelOf(input)}\u00a0=\u00a0${this.fields[input].value}`,
      )
      .join(", ");
  }

  private set(field: Control<string>, input: InputName, value: number | string): void {
    field.value = shown(input, value);
    this.exact.set(field, { text: field.value, value });
  }

  private exactOf(field: Control<string>): number | string | undefined {
    const exact = this.exact.get(field);
    return exact?.text === field.value ? exact.value : undefined;
  }

  private showModel(): void {
    const name = this.model.value;
    for (const [model, { node }] of Object.entries(this.timing)) node.hidden = model !== name;
    this.fields.beta.node.hidden = name === "black-scholes";
    this.intensity.node.hidden = name !== "leung-zhou";
    this.fields.lambda.node.hidden = name !== "leung-zhou" || typeof this.intensity.argument !== "string";
  }
}
