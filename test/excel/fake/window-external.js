/**
 * Runs in the page before any script. Excel for Windows lends Office.js a `window.external`; this one passes its
 * batches to the fake Excel, through `askExcel`, and takes messages from it, through `tellAddIn`.
 */
function installWindowExternal({ requirementSets, background, address }) {
  const EXECUTE_BATCH = 93;
  const RICH_API_MESSAGE = 33;
  const safeArray = (items) => ({ toArray: () => items });
  const constants = {
    GetAppType: 1,
    GetSolutionRef: "panelsheet",
    GetAppVersionMajor: 16,
    GetAppVersionMinor: 1,
    GetHostFullVersion: "16.0.14332.20000",
    GetAppUILocale: "en-US",
    GetAppDataLocale: "en-US",
    GetDocUrl: address,
    GetAppCapabilities: 0,
    GetActivationMode: 0,
    GetControlIntegrationLevel: 1,
    GetSolutionToken: "",
    GetSupportedMatrix: JSON.stringify(requirementSets),
    GetOfficeThemeInfo: JSON.stringify({ bodyBackgroundColor: background }),
    GetSettings: { Read() {}, Write() {} },
  };
  const context = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, () => value]));

  let listener;
  window.tellAddIn = (messages) => listener?.(RICH_API_MESSAGE, safeArray(JSON.parse(messages)));
  window.external = {
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$$2",
    GetLoggingAllowed: () => false,
    GetContext: () => context,
    async Execute(method, parameters, done) {
      if (method !== EXECUTE_BATCH) return done?.(0);
      const [, , , headers, body, , flags] = parameters[0];
      const undoGroup = headers.find((_, at) => headers[at - 1] === "UndoGroup");
      const reply = await window.askExcel(body, { flags, undoGroup });
      done(safeArray([0, [reply.startsWith('{"Error"') ? 400 : 200, [], reply]]));
    },
    RegisterEvent(event, target, handler, done) {
      if (event === RICH_API_MESSAGE) listener = handler;
      setTimeout(() => done(0));
    },
    UnregisterEvent: (event, target, done) => done(0),
  };
}

/**
 * Runs after Office.js's part for Excel. The copy on npm boots only as Windows and predates `mergeUndoGroup`, so this
 * gives it another platform's name, and marks the batches of an undo group with a header of our own.
 */
function extendOfficeJs(platform) {
  const { Excel, OfficeExt } = window;
  OfficeExt.HostName.Host.getInstance().getPlatform = () => platform;
  const { run } = Excel;
  Excel.run = (options, batch) => {
    if (!options.mergeUndoGroup) return batch ? run(options, batch) : run(options);
    return run(options, (context) => {
      context.requestHeaders.UndoGroup = crypto.randomUUID();
      return batch(context);
    });
  };
}

module.exports = { installWindowExternal, extendOfficeJs };
