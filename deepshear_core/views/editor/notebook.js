// All that the editor knows of the notebook round it. keeping.py says why it writes there.

// JupyterLab and Jupyter Notebook give a widget its document. Other programs may not.
const documentOf = (model) => model.widget_manager?.context;

const cellsOf = (model) => documentOf(model)?.model?.sharedModel?.cells ?? [];

// The cell that shows this element, if it makes an editor.
function cellRound(model, el) {
  const cell = cellsOf(model)[el.closest("[data-windowed-list-index]")?.dataset.windowedListIndex];
  return cell?.source.includes("TrussEditor(") ? cell : undefined;
}

// A cell that is copied keeps its output, which is then still the editor of the first cell.
function isACopy(model, el, id) {
  const [own, first] = [cellRound(model, el), cellsOf(model).find((cell) => cell.id === id)];
  return Boolean(own && first && own !== first);
}

// Puts `lines` in place of the cell's line that starts with `prefix`. False if it cannot.
function writeComment(model, el, { cell: id, prefix, lines }) {
  // A cell that is cut and pasted may get a new id.
  const cell = cellsOf(model).find((each) => each.id === id) ?? cellRound(model, el);
  if (!cell) return false;
  const source = `\n${cell.source}\n`;
  const text = lines.map((line) => `\n${line}`).join("");
  const start = source.lastIndexOf(`\n${prefix}`);
  const end = source.indexOf("\n", start + 1) - 1;
  const write = () => {
    if (start < 0) cell.updateSource(cell.source.length, cell.source.length, text);
    else if (start === 0) cell.updateSource(0, end, text.slice(1));
    else cell.updateSource(start - 1, end, text);
  };
  const before = el.getBoundingClientRect().top;
  cell.transact(write, false); // outside the cell's own undo, which is for typing
  // A new line in the cell must not push the drawing out from under the pointer.
  if (start < 0 || !text) el.closest(".jp-WindowedPanel-outer")?.scrollBy(0, el.getBoundingClientRect().top - before);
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
