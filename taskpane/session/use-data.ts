import { useEffect, useState } from "react";
import { messageOf } from "../../src/base/errors";
import { isSameArea } from "../../workbook/addresses";
import { type Data, type DataSource, isSameRange, loadData } from "../sources/data-source";
import type { Change, Workbook } from "../../workbook/workbook";

const QUIET_MILLISECONDS = 300;
/** An edit that no formula depends on shows only as a move of the selection. Larger data isn't reread at each move. */
const MOST_CELLS_TO_WATCH = 200_000;

interface Reading {
  readonly source?: DataSource;
  readonly data?: Data;
  readonly dataError?: string;
}

const cornerOf = (source?: DataSource): string => [source?.area.sheet, source?.area.row, source?.area.column].join();

/** The cells of a source, read again when they may have changed. While they are equal, they stay the same object. */
export function useData(
  workbook: Workbook,
  source: DataSource | undefined,
  onMove: (from: DataSource, to: DataSource) => void,
): Omit<Reading, "source"> {
  const [reading, setReading] = useState<Reading>({});
  useEffect(() => {
    if (!source) return;
    let latest = 0;
    /** Where the data was last found. */
    let sheet: string | undefined;
    let sheetId = source.sheetId;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const read = async (): Promise<void> => {
      const turn = ++latest;
      sheet = undefined;
      try {
        const data = await loadData(workbook, { ...source, sheetId });
        if (turn !== latest) return;
        [sheet, sheetId] = [data.source.area.sheet, data.source.sheetId];
        const hasMoved = !source.named && !isSameArea(source.area, data.source.area);
        setReading((before) => {
          const range = before.data && isSameRange(before.data.range, data.range) ? before.data.range : data.range;
          const isUnchanged =
            before.source === source && range === before.data?.range && before.data.rowsBelow === data.rowsBelow;
          return isUnchanged && !hasMoved ? before : { source, data: { ...data, range } };
        });
        if (hasMoved) onMove(source, data.source);
      } catch (error) {
        if (turn === latest) setReading({ source, dataError: messageOf(error) });
      }
    };
    const readSoon = (): void => {
      clearTimeout(timer);
      timer = setTimeout(read, QUIET_MILLISECONDS);
    };
    const onChange = (change?: Change): void => {
      if (!sheet || !change?.sheet || change.sheet === sheet) readSoon();
    };
    const isSmall = source.area.rows * source.area.columns <= MOST_CELLS_TO_WATCH;
    const stops = [workbook.onCalculated(onChange), ...(isSmall ? [workbook.onSelectionChanged(readSoon)] : [])];
    void read();
    return () => {
      latest++;
      clearTimeout(timer);
      for (const stop of stops) stop();
    };
  }, [workbook, source, onMove]);
  // A source that has only moved, or gained a column, or a way of being passed, keeps its wizard on show meanwhile.
  const isSameData = [reading.source, reading.data?.source].some((read) => read && cornerOf(read) === cornerOf(source));
  return isSameData ? { data: reading.data, dataError: reading.dataError } : {};
}
