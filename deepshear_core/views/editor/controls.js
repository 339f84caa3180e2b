// The editor's buttons, menus and boxes.
const PAGE = `
<fieldset>
<div class="ds-bar">
  <span role="group" aria-label="Tool">
    <button data-tool="move">Move</button><button data-tool="add">Add node</button
    ><button data-tool="join">Add member</button><button data-tool="delete">Delete</button>
  </span>
  <button data-do="undo">Undo</button><button data-do="redo">Redo</button>
  <button data-do="restart">Start again</button>
  <button data-do="suggest">Suggest a truss</button>
  <button data-do="save" title="Download this truss as a file">Save</button><button name="load">Load</button>
  <button data-do="sheet" title="Download the calculation sheet, to open and print">Sheet</button>
  <input type="file" accept=".json" hidden>
</div>
<div name="glance" aria-hidden="true"></div>
<div name="stage"><svg tabindex="0" role="application" aria-label="Truss. The keys are listed below it."
  ><g name="frame"></g><g name="marks"></g></svg></div>
<div class="ds-bar">
  <label>Code <select name="code"></select></label>
  <label>Load case <select name="case"></select></label>
  <label>Snap <input name="snap" type="number" step="any" min="0"></label><span name="units"></span>
  <label>Selected <select name="selected"></select></label>
  <label data-value>x <input name="x" type="number" step="any"></label>
  <label data-value>y <input name="y" type="number" step="any"></label>
  <label data-value>Plate <input name="plate" type="number" step="any" placeholder="none"></label>
  <label data-value>Join to <select name="join"></select></label>
  <label data-value>Fix its force <input name="fix" type="number" step="any" placeholder="free"></label>
</div>
<div class="ds-bar">
  <label data-value>Bars <input name="bars" type="number" min="0" placeholder="none"></label>
  <label data-value>Size <input name="size"></label>
  <label data-value>End <select name="end">
    <option>hook</option><option>straight</option><option>plate</option><option>loop</option></select></label>
  <label data-value>In a layer <input name="per_layer" type="number" min="0" placeholder="auto"></label>
  <label data-value>Layers at <input name="spacing" type="number" step="any"></label>
  <label data-value>End ties <input name="ties" type="number" min="0" placeholder="none"></label>
  <label data-value>Their size <input name="tie_size"></label>
  <datalist></datalist>
</div>
</fieldset>
<div role="alert"></div><div name="warning"></div><div role="status"></div>
<details><summary>Help, and this truss as Python</summary>
  <p>Select a member to choose its bars. A node that you put on a member joins it. Your drawing is kept
  as a comment in this cell, so <b>save the notebook</b> to keep it. When you open the notebook again, run it from the top.</p>
  <p>For the keys, click the drawing first. N and M select the next node and member, and Shift goes
  back. A adds a node, the arrows move it, and Enter joins it to a member under it. J starts a member
  and then ends it, Delete removes, Ctrl+Z undoes and Ctrl+Y redoes.</p>
  <textarea readonly rows="6" aria-label="This truss as Python"></textarea>
</details>`;

// Connects the controls within `el` to `send`, and returns the functions that bring them up to date.
function controls(el, send) {
  const find = (selector) => el.querySelector(selector);
  const named = (name) => find(`[name=${name}]`);
  const text = (name) => named(name).value.trim();
  const number = (name) => (text(name) === "" ? null : Number(text(name)));
  const events = {
    "x y": () => ({ do: "place", at: [number("x"), number("y")] }),
    "bars size end": () => ({ do: "bars", number: number("bars"), size: text("size"), end: text("end") }),
    "per_layer spacing": () => ({ do: "layers", number: number("per_layer"), spacing: number("spacing") }),
    "ties tie_size": () => ({ do: "end_ties", number: number("ties"), size: text("tie_size") }),
    "snap fix plate": (name) => ({ do: name, value: number(name) }),
    "code case": (name) => ({ do: name, value: named(name).value }),
    join: () => ({ do: "join", name: named("join").value }),
    selected: () => ({ do: "select", ...JSON.parse(named("selected").value) }),
  };
  for (const [names, event] of Object.entries(events)) {
    for (const name of names.split(" ")) named(name).onchange = () => send(event(name));
  }
  for (const each of el.querySelectorAll("[data-do]")) each.onclick = () => send({ do: each.dataset.do });
  find("datalist").id = `ds-sizes-${Math.random().toString(36).slice(2)}`;
  for (const name of ["size", "tie_size"]) named(name).setAttribute("list", find("datalist").id);

  let limit = 0;
  const file = find("[type=file]");
  named("load").onclick = () => file.click();
  file.onchange = async () => {
    const [chosen] = file.files;
    if (!chosen) return;
    const value = chosen.size > limit ? null : [...new Uint8Array(await chosen.arrayBuffer())];
    send({ do: "load", name: chosen.name, value });
    file.value = "";
  };

  function offer(menu, options, value) {
    const key = JSON.stringify(options);
    if (menu.dataset.options !== key) menu.replaceChildren(...options.map(([value, label]) => new Option(label ?? value, value)));
    Object.assign(menu, { value }).dataset.options = key;
  }
  function showStage(stage) {
    limit = stage.limit;
    find("textarea").value = stage.python;
    find("[data-do=suggest]").hidden = !stage.suggestions;
    named("snap").value = stage.snap;
    named("units").textContent = `${stage.units.length} and ${stage.units.force}`;
    offer(named("code"), stage.codes, stage.code);
    offer(named("case"), stage.cases.map((name) => [name]), stage.case);
    offer(find("datalist"), stage.sizes.map((size) => [size]));
    named("case").parentNode.hidden = stage.cases.length < 2;
  }
  // A box keeps what was typed in it until Python has something new to put there.
  let before = {};
  function showFrame(frame, stage) {
    const option = (kind, name) => [JSON.stringify({ kind, name }), `${kind} ${name}`.trim() || "nothing"];
    const all = [...frame.nodes.map(([name]) => option("node", name)), ...stage.members.map(([name]) => option("member", name))];
    const [selected] = option(...frame.selected);
    offer(named("selected"), [option("", ""), ...all], selected);
    offer(named("join"), [[""], ...frame.nodes.map(([name]) => [name])], "");
    for (const label of el.querySelectorAll("[data-value]")) {
      const box = label.lastElementChild;
      const value = frame.values[box.name];
      label.hidden = value === undefined;
      const stale = selected !== before.selected || value !== before[box.name];
      if (stale || (frame.message && document.activeElement !== box)) box.value = value ?? "";
    }
    before = { ...frame.values, selected };
  }
  return { showStage, showFrame };
}

function download({ name, type, text }) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}
