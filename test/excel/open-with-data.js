const { openExcel } = require("./open-excel");

/** `openExcel`, with a sheet of data that the pane has taken up, and the steps that tests of the pane share. */
async function openWithData(name, rows, options) {
  const prepare = async (page, excel) => {
    excel.addSheet(name, rows);
    await options?.prepare?.(page, excel);
  };
  const host = await openExcel({ ...options, prepare });
  const { page, excel, role, calm } = host;
  await host.workbook.select({ sheet: name, row: 1, column: 0, rows: 1, columns: 1 });
  await role("button", "Use selection").click();
  await page.getByText(`${name}!A1:`).first().waitFor();
  await calm();

  return Object.assign(host, {
    outcome: () => page.locator("[data-outcome]:visible .fui-MessageBarBody").textContent(),

    /** Presses a button, and returns what the pane then says. */
    async press(button) {
      await calm();
      await role("button", button).click();
      await calm();
      return host.outcome();
    },

    /** Presses a button that adds a sheet, and returns the sheet. */
    async sheetFrom(button) {
      expect(await host.press(button)).toMatch(/^Inserted the sheet "[^"]*"\.$/);
      return excel.sheets.at(-1);
    },

    /** The address of the cell that holds a setting on a report's sheet. */
    settingOn(sheet, setting) {
      const { row } = [...sheet.cells.values()].find(({ column, value }) => column === 1 && value === setting);
      return `'${sheet.name}'!C${row + 1}`;
    },
  });
}

module.exports = { openWithData };
