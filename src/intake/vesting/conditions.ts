import { plainText } from "../values/cells";

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join("|").replace(/_/g, " ")})`;

const PROVISO_OPENING =
  anyOf(`subject(?:,?_in_each_case,?)?_(?:only_)?to provided (?:for_)?so_long_as as_long_as
  assuming if while during (?:conditional|conditioned|contingent|dependent|based)_(?:up)?on`);
const SERVICE_WORD = anyOf("services? serv(?:e|es|ing) employment employed employees? office tenure");
/** None of these gives an amount or a time, so that a proviso never swallows a term of the plan. */
const PROVISO_WORD = anyOf(`
  ${SERVICE_WORD} the an? that his her their its you your he she they or and in of on as at by to with for through
  is are has have been be being still then each every such any all applicable relevant respective those
  continu(?:e|es|ed|ing|ous|ously|ation) remain(?:s|ed|ing)?(?=_(?:an?|in|employed|continuously)\\b) ongoing active
  maintains? provid(?:e|es|ing|er) other status relationship reporting_person(?:'?s)? company(?:'s)? issuer(?:'s)? group us
  (?:option_?)?holder(?:'?s)? (?:optionee|participant|grantee|recipient|executive|employee|director|consultant)(?:'?s)?
  board subsidiar(?:y|ies) affiliates? (?:vesting_)?dates? time`);

/** A proviso does not end on one of these, which belong to what follows it. */
const JOINING_WORD = anyOf("and or then an? the each every all for on at in with through to of as by");

const PROVISO = new RegExp(
  `\\b(?:in each case,? )?${PROVISO_OPENING}(?: ${PROVISO_WORD}\\b){1,40}(?<! ${JOINING_WORD})`,
  "g",
);
const HAS_SERVICE = new RegExp(`\\b${SERVICE_WORD}\\b`);
const NO_CONDITION =
  /\b(?:no|non|without|not subject to)[ -]?(?:any )?(?:(?:performance|market)(?:[ -]based)?(?: or (?:performance|market))?(?: vesting)?(?: (?:conditions?|targets?|hurdles?|criteria))?|conditions?|targets?|hurdles?|acceleration)\b(?: appl(?:y|ies)\b)?/g;

const EVENT_OR_TARGET = new RegExp(
  `\\b${anyOf(`
    performance psus? r?tsr shareholder_returns? eps earnings ebit(?:da)? revenues? arr sales profit(?:s|ability)?
    ro(?:ce|ic|e) cash_flow margins? (?:net|operating)_income growth esg kpis? okrs? milestones? targets? hurdles? goals? objectives?
    achiev(?:e|es|ed|ing|ement) attain(?:s|ed|ing|ment)? (?:share|stock)_price vwap market[_-](?:conditions?|based|cap\\w*)
    non[_-]?market ^market$ appraisals? ratings? ipo public_offering listing listed flotation liquidity exit change[_-](?:of|in)[_-]control
    sale sold acquisition acquired merger takeover financing funding fundrais\\w+ (?:single|double)[_-]trigger
    accelerat\\w+ approv(?:al|es|ed) fda launch customers? meetings? agm events?`)}\\b`,
);
const OPEN_CONDITION =
  /\b(?:if(?! there is no)|when|unless|once(?! (?:a|per|every|each)\b)|subject to(?! (?:the|this|such) (?:stock )?(?:option|award|grant)\b)|(?:conditional|contingent) (?:up)?on) [^,;.()]{1,40}/;

/** Lower-case text without its provisos of continued service, and its denials of other conditions. */
export function withoutServiceTerms(text: string): string {
  return text
    .replace(NO_CONDITION, ",")
    .replace(PROVISO, (proviso) => (HAS_SERVICE.test(proviso) ? "," : proviso));
}

/** The words that make vesting hang on an event or a target; undefined if it hangs only on service. */
export function conditionIn(text: string): string | undefined {
  const written = plainText(text).replace(/_/g, " ").replace(/’/g, "'");
  const rest = withoutServiceTerms(written.toLowerCase());
  const words = (EVENT_OR_TARGET.exec(rest) ?? OPEN_CONDITION.exec(rest))?.[0].trim();
  if (words === undefined) return undefined;
  // The user's own capitals, as in "TSR".
  const at = written.toLowerCase().indexOf(words);
  return at < 0 ? words : written.slice(at, at + words.length);
}
