// How each kind of block in report/document.py is set.
#let report = json(bytes(sys.inputs.document))
#let (brand, on-brand, dark, mid, light, wash, ink, muted, hairline) = (
  "brand", "on_brand", "dark", "mid", "light", "wash", "ink", "muted", "grid",
).map(role => rgb(report.palette.at(role)))
#let serif = "Libertinus Serif"

#let small-label(words, color) = text(0.78em, color, weight: "semibold", tracking: 0.07em, upper(words))

// Only in scripts whose letters neither join nor break by themselves.
#let long-word = regex("[!-~\p{Latin}\p{Greek}\p{Cyrillic}\p{Mn}]{26,}")

// Empty boxes let an address or a hash break, and unlike zero-width spaces they stay out of copied text.
#let break-long-words(body) = {
  show long-word: it => it.text.clusters().chunks(4).map(chunk => text(chunk.join())).join(box())
  body
}

// Roughly how much of a page some text fills, in characters.
#let bulk(line) = line.len() + 80 * line.matches("\n").len()

#let prose(part) = {
  set text(0.87em, muted) if part.at("quiet", default: false)
  if part.lead != "" { strong(part.lead) + " " }
  part.text.replace("\t", "    ")
}

#let key-figures(items) = {
  let columns = if items.len() in (1, 2, 4) { items.len() } else { 3 }
  block(above: 1.2em, below: 1.3em, breakable: false, grid(
    columns: (1fr,) * columns,
    gutter: 0.6em,
    inset: (x: 0.85em, y: 0.9em),
    ..items.map(item => grid.cell(fill: wash, stroke: (top: 1.2pt + dark), {
      set par(leading: 0.45em, spacing: 0.75em)
      par(text(0.87em, muted, item.label))
      par(text(if item.value.clusters().len() > 16 { 1.35em } else { 1.75em }, dark, weight: "semibold", item.value))
      par(text(0.87em, item.detail))
    })),
  ))
}

// Text that follows a figure would otherwise seem to belong to it.
#let left-padding(part, index) = {
  if index == 0 { 0.5em } else if part.align.slice(index - 1, index + 1) == "rl" { 1.8em } else { 0.9em }
}

// As a browser does it: each column gets room for its longest word, and the rest goes to those that would wrap.
#let column-widths(part, room) = {
  let (least, most) = ((), ())
  for (index, title) in part.columns.enumerate() {
    let cells = part.rows.map(row => row.cells.at(index))
    let padding = (left-padding(part, index) + 0.6em).to-absolute()
    let widest(lines) = measure(strong(lines.join("\n"))).width + padding
    let is-figure = part.align.at(index) == "r"
    let unbroken(cell) = if is-figure and cell.clusters().len() < 26 { cell } else { cell.split() }
    let pieces = (title.split(), cells.map(unbroken)).flatten().map(piece => piece.replace(long-word, "x" * 16))
    least.push(calc.min(widest(pieces), room / 3))
    most.push(calc.max(least.last(), calc.min(widest((title, ..cells)), room)))
  }
  let (needed, wanted) = (least.sum(), most.sum())
  let widths = if wanted <= room or needed >= room {
    if wanted <= room { most } else { least }
  } else {
    // Each gets a share by how much text it holds, and what one does not need passes to the next.
    let (shared, spare) = (least, room - needed)
    let weight(index) = 1 + part.rows.map(row => row.cells.at(index).len()).sum(default: 0)
    let by-want = range(least.len()).sorted(key: index => (most.at(index) - least.at(index)) / weight(index))
    for (served, index) in by-want.enumerate() {
      let fair = spare * weight(index) / by-want.slice(served).map(weight).sum()
      let extra = calc.min(most.at(index) - least.at(index), fair)
      shared.at(index) += extra
      spare -= extra
    }
    shared
  }
  (widths.map(width => width / 1pt * 1fr), calc.min(1, room / needed))
}

#let data-table(part, short) = {
  if part.title != "" { block(above: 1.4em, below: 0.5em, sticky: true, text(dark, strong(part.title))) }
  set text(0.88em)
  set par(leading: 0.5em)
  // A table of a few short rows is never split, and a row is split only if it might not fit on a page.
  let length(row) = row.cells.map(bulk).sum()
  let whole = part.rows.len() <= 8 and part.rows.map(length).sum(default: 0) < 1200
  block(above: if part.title == "" { 1.3em } else { 0.5em }, below: 1.4em, breakable: not whole, layout(page => {
    let (widths, shrink) = column-widths(part, page.width)
    set text(shrink * 1em)
    table(
      columns: widths,
      align: part.align.clusters().map(side => if side == "r" { right } else { left }),
      inset: (x, _) => (left: left-padding(part, x), right: 0.5em, y: if short { 0.5em } else { 0.58em }),
      stroke: (_, y) => (top: if y == 1 { 0.6pt + dark }, bottom: if y == 0 { 0.6pt + dark } else { 0.4pt + hairline }),
      table.header(..part.columns.map(title => table.cell(align(bottom, text(dark, strong(title)))))),
      ..for row in part.rows {
        row.cells.enumerate().map(((index, cell)) => {
          let heat = row.heat.at(index, default: none)
          table.cell(
            fill: if heat != none { mid.lighten(94% - heat * 54%) } else if row.strong { wash },
            breakable: length(row) > 600,
            if row.strong { strong(cell) } else { cell },
          )
        })
      },
    )
  }))
}

#let chart(part, short, zoom) = block(above: 1.5em, below: 1.4em, breakable: false, {
  block(below: 0.8em, {
    if not short {
      [#metadata(part.title)<exhibit>]
      text(muted, [Exhibit #context query(selector(<exhibit>).before(here())).len()]) + h(0.7em)
    }
    text(dark, strong(part.title))
  })
  // A timeline of many tasks may be taller than a page.
  layout(page => {
    let drawing = image.with(bytes(part.svg), format: "svg", alt: part.alt)
    let height = measure(drawing(width: page.width * zoom)).height
    drawing(width: page.width * zoom * calc.min(1, 210mm / height))
  })
})

#let text-block(part) = if part.kind == "Bullets" {
  block(breakable: part.items.map(item => bulk(item.text)).sum(default: 0) > 700, list(..part.items.map(prose)))
} else if part.text.ends-with(":") or part.at("introduces", default: false) {
  block(sticky: true, par(prose(part)))
} else {
  par(prose(part))
}

#let own-words(part) = {
  let length = part.parts.map(part => part.at("items", default: (part,))).flatten().map(part => bulk(part.text))
  block(
    width: 100%, spacing: 1.4em, inset: (left: 1.2em, y: 0.35em), stroke: (left: 2.5pt + dark),
    breakable: length.sum(default: 0) > 900,
    {
      block(sticky: true, below: 0.9em, small-label(part.label, dark))
      set text(font: (serif, "Source Sans Pro"), 1.12em)
      set par(leading: 0.55em, spacing: 0.9em)
      set list(spacing: 0.7em)
      for piece in part.parts { text-block(piece) }
    },
  )
}

#let show-block(part, short, zoom) = {
  if part.kind == "Heading" {
    heading(level: 2, part.text)
  } else if part.kind in ("Paragraph", "Bullets") {
    text-block(part)
  } else if part.kind == "OwnWords" {
    own-words(part)
  } else if part.kind == "Quote" {
    block(width: 100%, spacing: 0.8em, fill: wash, stroke: (left: 1.5pt + mid), inset: (x: 0.9em, y: 0.7em), prose(part))
  } else if part.kind == "KeyFigures" {
    key-figures(part.items)
  } else if part.kind == "Table" {
    data-table(part, short)
  } else if part.kind == "Chart" {
    chart(part, short, zoom)
  } else {
    panic("No layout for " + part.kind)
  }
}

// A lead at the side of its text, and of the notes and evidence that follow it.
#let side-lead(parts, lead-width, short, zoom) = {
  let (first, ..rest) = parts
  let length = parts.map(part => part.at("items", default: (part,))).flatten().map(part => bulk(part.text)).sum()
  block(width: 100%, spacing: 0pt, inset: (y: 0.75em), stroke: (top: 0.4pt + hairline), breakable: length > 1500, grid(
    columns: (lead-width, 1fr),
    gutter: 1.2em,
    text(dark, strong(first.lead)),
    {
      par(prose(first + (lead: "")))
      set text(0.92em)
      for part in rest { show-block(part, short, zoom) }
    },
  ))
}

#let show-section(section, short, zoom) = {
  let has-lead(part) = section.side_leads and part.kind == "Paragraph" and part.lead != ""
  let groups = ()
  for part in section.blocks {
    let follows = part.kind in ("Quote", "Bullets") and groups.len() > 0 and has-lead(groups.last().first())
    if follows { groups.last().push(part) } else { groups.push((part,)) }
  }
  let leads = section.blocks.filter(has-lead).map(part => part.lead.clusters().len())
  let lead-width = if calc.max(0, ..leads) > 22 { 13.5em } else { 9em }
  for (index, parts) in groups.enumerate() {
    if has-lead(parts.first()) {
      side-lead(parts, lead-width, short, zoom)
    } else {
      if index > 0 and has-lead(groups.at(index - 1).first()) { v(0.4em) }
      show-block(parts.first(), short, zoom)
    }
  }
}
