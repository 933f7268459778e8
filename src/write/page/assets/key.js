// What the shapes of some rows mean.

import { arrowShape } from "./drawing.js";
import { NAMESAKE } from "./rows.js";
import { ScalePainter, missingMark } from "./scale.js";
import { FAINT_INK, INK, Sheet, textWidth } from "./sheet.js";

/** @import { Painter } from "./drawing.js" */
/** @import { Role, Row } from "./rows.js" */

/** @type {[Role, string][]} */
const MEANINGS = [
  ["missing", "Missing"],
  ["inserted", "Inserted"],
  ["passed", "Passed over"],
  ["neighbour", "Neighbour"],
];

/**
 * @param {Row[]} rows
 * @param {Painter} painter
 * @param {number} width
 */
export function drawKey(rows, painter, width) {
  const sheet = new Sheet();
  let [x, y] = [1, 14];
  /** @type {(text: string, indent: number, draw: () => unknown) => void} */
  const add = (text, indent, draw) => {
    const length = indent + textWidth(text, 11);
    if (x > 1 && x + length > width) [x, y] = [1, y + 18];
    draw();
    sheet.write(text, x + indent, y, { fill: indent ? INK : FAINT_INK });
    x += length + 16;
  };
  const isToScale = painter instanceof ScalePainter;
  if (isToScale) {
    painter.drawBar(sheet, x, y);
    x = sheet.width + 16;
  }
  for (const [role, meaning] of MEANINGS) {
    if (!rows.some(({ arrows }) => arrows.some((arrow) => arrow.role === role))) continue;
    const shape = () =>
      isToScale && role === "missing"
        ? missingMark(x + 14, y - 9)
        : arrowShape(role, 1, { x, y: y - 10, width: 20, height: 12 });
    add(meaning, 25, () => sheet.group.append(shape()));
  }
  if (rows.some(({ ends }) => ends.includes(true))) {
    add("End of a chromosome or contig", 8, () => sheet.box(x, y - 11, 3, 14, { fill: INK }));
  }
  const hasNamesake = rows.some(({ arrows }) =>
    arrows.some(({ role, label }) => role !== "member" && label.endsWith(NAMESAKE)),
  );
  const remarks = [
    hasNamesake && `${NAMESAKE} Of another family.`,
    "Rows are turned to agree.",
    painter.caveat,
  ];
  for (const text of remarks) if (text) add(text, 0, () => {});
  return sheet;
}
