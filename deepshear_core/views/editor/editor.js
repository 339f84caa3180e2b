// Reports what the user does, and shows what Python answers. There is no mechanics here.
// widget.py joins this file to notebook.js and controls.js.
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const KEYS = { a: "add", j: "link", enter: "drop", escape: "select", delete: "delete", backspace: "delete" };
// In screen pixels: how near counts as on a thing, and how far as a drag.
const MOUSE = { reach: 12, slop: 2 };
const FINGER = { reach: 24, slop: 8 };
const PATIENCE = 300; // ms, after which the words are dimmed until Python answers
const UNKEPT = "This page cannot keep your drawing in the notebook. Press Save, or copy it from Help below.";
const COPY = "This is a copy of the editor in another cell. Run this cell to get one of its own.";
const GONE = "The kernel has stopped. To go on, choose Run ▸ Run All Cells; your drawing is kept in this cell.";

function render({ model, el }) {
  el.classList.add("ds-editor");
  el.tabIndex = -1; // so that a click on any part of it keeps the keys here
  el.innerHTML = PAGE;
  const find = (selector) => el.querySelector(selector);
  const named = (name) => find(`[name=${name}]`);
  const svg = find("svg");
  const stage = () => model.get("_stage");
  const frame = () => model.get("_frame");
  let [tool, press, waiting, alive] = ["move", null, false, true];

  // One event is with Python at a time, and of several drags only the last is sent.
  const queue = [];
  let slow;
  function next() {
    waiting = queue.length > 0;
    el.setAttribute("aria-busy", waiting);
    el.classList.remove("ds-slow");
    clearTimeout(slow);
    if (!waiting) return;
    model.send(queue.shift());
    slow = setTimeout(() => el.classList.add("ds-slow"), PATIENCE);
  }
  function send(event) {
    if (isACopy(model, el, stage().cell)) stop(COPY);
    if (!alive) return;
    if (event.do === "drag" && queue.at(-1)?.do === "drag") queue.pop();
    queue.push(event);
    if (!waiting) next();
  }
  const boxes = controls(el, send);

  function pointer(event) {
    const { origin, px } = stage();
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    return [(at.x - origin[0]) * px, (origin[1] - at.y) * px];
  }
  const feel = (event) => (event.pointerType === "touch" ? FINGER : MOUSE);
  const place = (node) => frame().nodes.find(([name]) => name === node).slice(1);
  const pixels = ([x, y]) => [stage().origin[0] + x / stage().px, stage().origin[1] - y / stage().px];
  function under(event) {
    const [x, y] = pointer(event);
    const reach = (feel(event).reach * stage().px) / svg.getScreenCTM().a;
    const gap = ([x0, y0], [x1, y1]) => {
      const [dx, dy] = [x1 - x0, y1 - y0];
      const t = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
      return Math.hypot(x0 + t * dx - x, y0 + t * dy - y);
    };
    const nodes = frame().nodes.map(([name, ...at]) => [gap(at, at), "node", name]);
    const members = stage().members.map(([name, a, b]) => [gap(place(a), place(b)), "member", name]);
    const nearest = (all) => all.filter(([far]) => far < reach).sort((a, b) => a[0] - b[0])[0];
    const [, kind, name] = nearest(nodes) ?? nearest(members) ?? [0, "", ""];
    return { kind, name };
  }

  svg.onpointerdown = (event) => {
    if (event.button !== 0 || event.ctrlKey || !event.isPrimary) return;
    const { kind, name } = under(event);
    document.activeElement?.blur(); // what was typed in a box belongs to the old selection
    svg.focus({ preventScroll: true });
    svg.setPointerCapture(event.pointerId);
    event.preventDefault();
    event.stopPropagation();
    if (tool === "add" && kind !== "node") return send({ do: "add", at: pointer(event) });
    send(tool === "join" && kind === "node" ? { do: "link", name } : { do: "select", kind, name });
    if (tool === "delete") send({ do: "delete" });
    else if (kind === "node") press = { name, x: event.clientX, y: event.clientY };
  };
  svg.onpointermove = (event) => {
    if (!press || tool === "join" || !event.isPrimary) return;
    if (press.at || Math.hypot(event.clientX - press.x, event.clientY - press.y) > feel(event).slop) {
      send({ do: "drag", at: (press.at = pointer(event)) });
      showMarks();
    }
  };
  svg.onpointerup = svg.onpointercancel = (event) => {
    if (!press || !event.isPrimary) return;
    const { kind, name } = under(event);
    if (press.at) send({ do: "drop", at: press.at });
    else if (tool === "join" && kind === "node" && name !== press.name) send({ do: "link", name });
    press = null;
    showMarks();
  };
  el.onkeydown = (event) => {
    const [key, { target }] = [event.key.toLowerCase(), event];
    const command = event.ctrlKey || event.metaKey;
    if (target.matches("input") && key === "enter" && !command && !event.shiftKey) target.onchange?.();
    else if (target.matches("input, select, textarea") || event.altKey) return;
    else if (command && (key === "z" || key === "y")) send({ do: key === "z" && !event.shiftKey ? "undo" : "redo" });
    else if (command || (key === "enter" && (event.shiftKey || target !== svg))) return;
    else if (event.key in ARROWS) send({ do: "nudge", at: ARROWS[event.key] });
    else if (key === "n" || key === "m") send({ do: "next", kind: key === "n" ? "node" : "member", step: event.shiftKey ? -1 : 1 });
    else if (Object.hasOwn(KEYS, key)) send({ do: KEYS[key] });
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  function choose(chosen) {
    tool = chosen;
    if (frame().pending) send({ do: "select" });
    for (const each of el.querySelectorAll("[data-tool]")) each.ariaPressed = each.dataset.tool === tool;
  }
  for (const each of el.querySelectorAll("[data-tool]")) each.onclick = () => choose(each.dataset.tool);

  function showStage() {
    const box = `0 0 ${stage().size.join(" ")}`;
    svg.setAttribute("viewBox", box);
    // As a background, the concrete and its trajectories are not drawn again at each move.
    const still = `<svg xmlns="${svg.namespaceURI}" viewBox="${box}" font-family="sans-serif">${stage().svg}</svg>`;
    named("stage").style.backgroundImage = `url("data:image/svg+xml,${encodeURIComponent(still)}")`;
    boxes.showStage(stage());
  }
  // A node that is being dragged is drawn under the pointer at once, since Python may be far away.
  function showMarks() {
    const { selected: [kind, name], pending } = frame();
    const mark = (look, ...points) => `<path class="ds-${look}" d="M${points.map(pixels).join("L")}"/>`;
    const marks = pending ? [mark("pending", place(pending), place(pending))] : [];
    const held = press?.at && !stage().locked.includes(press.name) && press;
    if (held || kind === "node") marks.push(mark("node", ...Array(2).fill(held ? held.at : place(name))));
    for (const [member, ...ends] of stage().members) {
      if (kind === "member" && member === name) marks.push(mark("member", ...ends.map(place)));
      if (held && ends.includes(held.name)) marks.push(mark("ghost", held.at, place(ends.find((end) => end !== held.name))));
    }
    named("marks").innerHTML = marks.join("");
  }
  let words = "";
  function showFrame() {
    const { pending, message, is_error } = frame();
    named("frame").innerHTML = frame().svg;
    showMarks();
    if (words !== frame().words) named("glance").innerHTML = find("[role=status]").innerHTML = words = frame().words;
    find("[role=alert]").textContent = message || (pending && `Now choose the node that ${pending} joins.`);
    find("[role=alert]").className = message && is_error ? "ds-error" : "";
    boxes.showFrame(frame(), stage());
    next();
  }
  function keep() {
    if (writeComment(model, el, model.get("_comment"))) return;
    named("warning").textContent = UNKEPT;
    send({ do: "unkept" });
  }
  function stop(why) {
    alive = false;
    find("fieldset").disabled = true;
    el.setAttribute("aria-busy", false);
    named("warning").textContent ||= why;
  }

  const listeners = { "change:_stage": showStage, "change:_frame": showFrame, "change:_comment": keep, "msg:custom": download };
  for (const pair of Object.entries(listeners)) model.on(...pair);
  const stops = [watchKernel(model, () => stop(GONE)), shareKeys(el)];
  choose("move");
  showStage();
  showFrame();
  if (model.get("_comment").overdue) writeComment(model, el, model.get("_comment"));
  return () => {
    Object.entries(listeners).forEach((pair) => model.off(...pair));
    stops.forEach((stop) => stop());
  };
}

export default { render };
