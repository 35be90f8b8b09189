import { absolute, onSheet, rangeName } from "../../reports/address";
import { Calculator } from "../../reports/calculator/calculator";
import type { ColumnChart, Sheet } from "../../reports/sheet";
import { escapeXml, RELATIONSHIPS, XML_HEADER } from "./xml";

const DRAWING = "http://schemas.openxmlformats.org/drawingml/2006";
const SERIES_COLORS = ["107C41", "A9D3B9"];

/** The frame that places a sheet's chart over its cells. */
export function drawingXml({ title, place }: ColumnChart): string {
  const corner = (tag: string, row: number, column: number): string =>
    `<xdr:${tag}><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:${tag}>`;
  return [
    `${XML_HEADER}<xdr:wsDr xmlns:xdr="${DRAWING}/spreadsheetDrawing" xmlns:a="${DRAWING}/main"><xdr:twoCellAnchor>`,
    corner("from", place.top, place.left),
    corner("to", place.top + place.rows, place.left + place.columns),
    `<xdr:graphicFrame macro=""><xdr:nvGraphicFramePr><xdr:cNvPr id="2" name="Chart" descr="${escapeXml(title)}"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>`,
    '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>',
    `<a:graphic><a:graphicData uri="${DRAWING}/chart"><c:chart xmlns:c="${DRAWING}/chart" xmlns:r="${RELATIONSHIPS}" r:id="rId1"/></a:graphicData></a:graphic>`,
    "</xdr:graphicFrame><xdr:clientData/></xdr:twoCellAnchor></xdr:wsDr>",
  ].join("");
}

/** Stacked columns that follow their cells, with those cells' values cached. */
export function chartXml(sheet: Sheet, { data }: ColumnChart): string {
  const calculator = new Calculator(sheet);
  const reference = (kind: "str" | "num", top: number, rows: number, column: number): string => {
    const points = Array.from({ length: rows }, (_, i) => String(calculator.valueAt(top + i, column))).map(
      (value, i) => value && `<c:pt idx="${i}"><c:v>${escapeXml(value)}</c:v></c:pt>`,
    );
    const range = escapeXml(onSheet(sheet.name, absolute(rangeName(top, column, rows, 1))));
    return `<c:${kind}Ref><c:f>${range}</c:f><c:${kind}Cache><c:ptCount val="${rows}"/>${points.join("")}</c:${kind}Cache></c:${kind}Ref>`;
  };
  const fill = (color: string): string => `<a:solidFill><a:srgbClr val="${color}"/></a:solidFill>`;
  const series = Array.from({ length: data.columns - 1 }, (_, i) =>
    [
      `<c:ser><c:idx val="${i}"/><c:order val="${i}"/><c:tx>${reference("str", data.top, 1, data.left + 1 + i)}</c:tx>`,
      `<c:spPr>${fill(SERIES_COLORS[i % SERIES_COLORS.length])}</c:spPr><c:invertIfNegative val="0"/>`,
      `<c:cat>${reference("str", data.top + 1, data.rows - 1, data.left)}</c:cat>`,
      `<c:val>${reference("num", data.top + 1, data.rows - 1, data.left + 1 + i)}</c:val></c:ser>`,
    ].join(""),
  );
  const scaling = '<c:scaling><c:orientation val="minMax"/></c:scaling><c:delete val="0"/>';
  const ticks = '<c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>';
  return [
    `${XML_HEADER}<c:chartSpace xmlns:c="${DRAWING}/chart" xmlns:a="${DRAWING}/main"><c:roundedCorners val="0"/>`,
    '<c:chart><c:autoTitleDeleted val="1"/><c:plotArea><c:layout/>',
    `<c:barChart><c:barDir val="col"/><c:grouping val="stacked"/><c:varyColors val="0"/>${series.join("")}`,
    '<c:gapWidth val="60"/><c:overlap val="100"/><c:axId val="1"/><c:axId val="2"/></c:barChart>',
    `<c:catAx><c:axId val="1"/>${scaling}<c:axPos val="b"/>${ticks}<c:crossAx val="2"/><c:crosses val="autoZero"/></c:catAx>`,
    `<c:valAx><c:axId val="2"/>${scaling}<c:axPos val="l"/><c:majorGridlines><c:spPr><a:ln>${fill("E0E0E0")}</a:ln></c:spPr></c:majorGridlines>`,
    `<c:numFmt formatCode="#,##0" sourceLinked="0"/>${ticks}<c:crossAx val="1"/><c:crosses val="autoZero"/><c:crossBetween val="between"/></c:valAx></c:plotArea>`,
    series.length > 1 ? '<c:legend><c:legendPos val="b"/><c:overlay val="0"/></c:legend>' : "",
    '<c:plotVisOnly val="1"/></c:chart></c:chartSpace>',
  ].join("");
}
