/**
 * The numbers that a cell can mean. Sheets are written in the user's locale, as 1,000.00 or
 * 1.000,00, so 1,000 can mean two. Text that is no number means none.
 */
export function readingsOf(cell: string): number[] {
  const text = cell.replace(/\s*(points?|pts?)$/i, "").replace(/(?<=\d)[ '’](?=\d{3})/g, "");
  if (/^\d(\.\d+)?E\+?\d{1,2}$/i.test(text)) return [Number(text)];
  const readings = [
    { thousands: ",", form: /^(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?$/ },
    { thousands: ".", form: /^(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?$/ },
  ]
    .filter(({ form }) => text !== "" && form.test(text))
    .map(({ thousands }) => Number(text.replaceAll(thousands, "").replace(",", ".")));
  return [...new Set(readings)];
}

export const hasDecimalComma = (cell: string): boolean =>
  /^[\d. '’]*,\d+$/.test(cell) && readingsOf(cell).length === 1;
