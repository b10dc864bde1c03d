// Placing a picture's blocks in rows, one tier of the constellation's tree under another.

const NODE = 34; // a vertex's least height and width
const COPIES = 11; // the height of a line for its number of copies
const GAP = 11;
const PAD = { side: 12, top: 25, bottom: 14 };
const BETWEEN = 16;

function shortName(name) {
  const letters = [...name];
  return letters.length > 14 ? `${letters.slice(0, 6).join("")}…${letters.slice(-6).join("")}` : name;
}

const times = (vertex) => (vertex.copies ? `×${vertex.copies}` : "");

function blockCaption(block) {
  const set = block.marks.includes("B") ? " ∈ B" : block.marks.includes("B0") ? " ∈ B₀ ∖ B" : "";
  const more = block.more ? ` · ${grouped(block.more)} not drawn` : "";
  return `block ${block.block}${set}${block.note ? ` · ${block.note}` : ""}${more}`;
}

// Size a block, and place its vertices within it. A block that is too wide takes several lines.
function measureBlock(block, room, h, headroom) {
  const nodes = block.vertices.map((vertex) => {
    const text = shortName(vertex.name);
    const inner = Math.max(textWidth(text, 12, 600), textWidth(vertex.label ?? "", 10), textWidth(times(vertex), 9.5));
    const w = Math.max(h, Math.ceil(inner) + (vertex.marks.includes("D") ? 16 : 10));
    return { vertex, block, text, w, h, edges: [] };
  });
  let x = PAD.side;
  let y = PAD.top + headroom;
  let w = textWidth(blockCaption(block), 11, 600) + 2 * PAD.side;
  for (const node of nodes) {
    const cell = Math.max(node.w, textWidth(node.vertex.change ?? "", 9.5, 600) + 2);
    if (x > PAD.side && x + cell + PAD.side > room) [x, y] = [PAD.side, y + h + 18];
    Object.assign(node, { x: x + cell / 2, y: y + h / 2 });
    w = Math.max(w, x + cell + PAD.side);
    x += cell + GAP;
  }
  return { block, nodes, w, h: y + h + PAD.bottom };
}

// The mean position of the placed vertices that a block hangs from: by a star if it has one.
function anchor(box) {
  const links = box.nodes.flatMap((node) => node.edges).filter(({ other }) => other.placed);
  const stars = links.filter(({ kind }) => kind === "star");
  const used = stars.length ? stars : links;
  return used.length ? used.reduce((sum, { other }) => sum + other.x, 0) / used.length : 1e6;
}

function intoRows(boxes, width) {
  const rows = [];
  let used = Infinity;
  for (const box of boxes) {
    if (used + box.w > width) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1).push(box);
    used += box.w + BETWEEN;
  }
  return rows;
}

// The width to draw in: a little more than there is, to be scaled down, if a tier of B then fits in one row.
function drawingWidth(boxes, room) {
  const widths = [];
  for (const { block, w } of boxes) {
    if (block.marks.length) widths[block.tier] = (widths[block.tier] ?? 4) + w + BETWEEN;
  }
  return Math.max(room, ...widths.filter((w) => w <= 1.3 * room));
}

function layOut(picture, room) {
  const copied = picture.blocks.some((block) => block.vertices.some(times));
  const headroom = picture.swaps.length || picture.cliques.length ? 10 : 0;
  const boxes = picture.blocks.map((block) => measureBlock(block, room - 4, NODE + (copied ? COPIES : 0), headroom));
  const width = drawingWidth(boxes, room);
  const nodes = boxes.flatMap((box) => box.nodes);
  for (const [i, j, kind] of picture.edges) {
    nodes[i].edges.push({ other: nodes[j], kind });
    nodes[j].edges.push({ other: nodes[i], kind });
  }
  const tiers = [...new Set(picture.blocks.map((block) => block.tier))];
  const spacing = picture.edges.length || picture.cliques.length ? 36 : 14;
  let y = 6;
  for (const tier of tiers) {
    const members = boxes.filter((box) => box.block.tier === tier);
    for (const box of members) box.anchor = anchor(box);
    for (const row of intoRows(members.sort((a, b) => a.anchor - b.anchor), width - 4)) {
      const filled = row.reduce((sum, box) => sum + box.w, 0);
      const between = Math.min(3 * BETWEEN, (width - 4 - filled) / Math.max(1, row.length - 1));
      let x = (width - filled - between * (row.length - 1)) / 2;
      for (const box of row) {
        Object.assign(box, { x, y });
        for (const node of box.nodes) Object.assign(node, { x: node.x + x, y: node.y + y, placed: true });
        x += box.w + between;
      }
      y += Math.max(...row.map((box) => box.h)) + spacing;
    }
  }
  const lines = new Map();
  for (const node of [...nodes].sort((a, b) => a.y - b.y)) lines.set(node.y, [...(lines.get(node.y) ?? []), node]);
  return { boxes, nodes, lines, width, height: boxes.length ? y - spacing + 26 : 0 };
}

// An edge leaves the foot of its upper end, and passes between the vertices of any line on its way.
// Between vertices on one line, it hangs below both.
function edgePath(a, b, lines) {
  if (a.y > b.y) return edgePath(b, a, lines);
  let [x, y] = [a.x, a.y + a.h / 2];
  let path = `M${x},${y}`;
  if (a.y === b.y) {
    const sag = y + Math.min(50, 26 + Math.abs(a.x - b.x) / 14);
    return `${path} C${x},${sag} ${b.x},${sag} ${b.x},${y}`;
  }
  const curveTo = (toX, toY) => ` C${x},${(y + toY) / 2} ${toX},${(y + toY) / 2} ${toX},${toY}`;
  for (const [level, line] of lines) {
    if (level <= a.y || level >= b.y) continue;
    let through = a.x + ((b.x - a.x) * (level - a.y)) / (b.y - a.y);
    const hit = line.find((node) => Math.abs(node.x - through) < (node.w + GAP) / 2);
    if (hit) through = hit.x + ((through < hit.x ? -1 : 1) * (hit.w + GAP)) / 2;
    path += `${curveTo(through, level - a.h / 3)} V${level + a.h / 3}`;
    [x, y] = [through, level + a.h / 3];
  }
  return path + curveTo(b.x, b.y - b.h / 2);
}

function swapPath(from, to) {
  const [y1, y2] = [from.y - from.h / 2 - 1, to.y - to.h / 2 - 7];
  const top = Math.min(y1, y2) - 14;
  return `M${from.x},${y1} C${from.x},${top} ${to.x},${top} ${to.x},${y2}`;
}
