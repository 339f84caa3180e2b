// All that the editor knows of the notebook round it. keeping.py says why it writes there.

// JupyterLab and Jupyter Notebook give a widget its document. Other programs may not.
const documentOf = (model) => model.widget_manager?.context;

// Puts `lines` in place of the cell's line that starts with `prefix`. False if it cannot.
function writeComment(model, { cell: id, prefix, lines }, widget) {
  const cells = documentOf(model)?.model?.sharedModel?.cells ?? [];
  // A cell that is cut and pasted may get a new id, but it keeps its output.
  const showsIt = (cell) => cell.source.includes("TrussEditor") && JSON.stringify(cell.outputs ?? "").includes(widget);
  const cell = cells.find((each) => each.id === id) ?? cells.find(showsIt);
  if (!cell) return false;
  const source = `\n${cell.source}`;
  const text = lines.map((line) => `\n${line}`).join("");
  const start = source.lastIndexOf(`\n${prefix}`);
  if (start < 0) cell.updateSource(cell.source.length, cell.source.length, text);
  else if (start === 0) cell.source = (text + source.slice(`${source}\n`.indexOf("\n", 1))).slice(1);
  else cell.updateSource(start - 1, `${source}\n`.indexOf("\n", start + 1) - 1, text);
  return true;
}

// Calls `gone` when the kernel that answers this editor stops. It returns a way to stop watching.
function watchKernel(model, gone) {
  const session = documentOf(model)?.sessionContext;
  const onStatus = (_, status) => /restarting|terminating|dead/.test(status) && gone();
  session?.statusChanged.connect(onStatus);
  session?.kernelChanged.connect(gone);
  return () => {
    session?.statusChanged.disconnect(onStatus);
    session?.kernelChanged.disconnect(gone);
  };
}

// JupyterLab's keys would change the cell, so they are off in the editor, but for saving and running.
function shareKeys(el) {
  const decide = (event) => {
    const command = event.ctrlKey || event.metaKey;
    const theirs = (command && event.key.toLowerCase() === "s") || (event.key === "Enter" && (command || event.shiftKey));
    el.toggleAttribute("data-lm-suppress-shortcuts", !theirs);
  };
  addEventListener("keydown", decide, true);
  return () => removeEventListener("keydown", decide, true);
}
