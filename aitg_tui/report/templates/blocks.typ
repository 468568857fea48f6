// How each kind of block in report/document.py is set.
#let (ink, muted, hairline, wash) = (rgb("#1b2733"), rgb("#566472"), rgb("#d9dfe5"), rgb("#f3f6f9"))
#let (navy, blue, pale) = (rgb("#123a5f"), rgb("#4f86b8"), rgb("#c3d8ea"))

// Only in scripts whose letters neither join nor break by themselves.
#let long-word = regex("[!-~\p{Latin}\p{Greek}\p{Cyrillic}\p{Mn}]{26,}")

// Empty boxes let an address or a hash break, and unlike zero-width spaces they stay out of copied text.
#let break-long-words(body) = {
  show long-word: it => it.text.clusters().chunks(4).map(chunk => text(chunk.join())).join(box())
  body
}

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
    ..items.map(item => grid.cell(fill: wash, stroke: (top: 1.2pt + navy), {
      set par(leading: 0.45em, spacing: 0.75em)
      par(text(0.87em, muted, item.label))
      par(text(if item.value.clusters().len() > 16 { 1.35em } else { 1.75em }, navy, weight: "semibold", item.value))
      par(text(0.87em, item.detail))
    })),
  ))
}

// As a browser does it: each column gets room for its longest word, and the rest goes to those that would wrap.
#let column-widths(part, room, padding) = {
  let widest(lines) = measure(strong(lines.join("\n"))).width + padding + 0.5pt
  let (least, most) = ((), ())
  for (index, title) in part.columns.enumerate() {
    let cells = part.rows.map(row => row.cells.at(index))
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
    // Short columns are served first, so that a name does not wrap for the sake of a sentence.
    let (shared, spare) = (least, room - needed)
    let by-want = range(least.len()).sorted(key: index => most.at(index) - least.at(index))
    for (served, index) in by-want.enumerate() {
      let extra = calc.min(most.at(index) - least.at(index), spare / (least.len() - served))
      shared.at(index) += extra
      spare -= extra
    }
    shared
  }
  (widths.map(width => width / 1pt * 1fr), calc.min(1, room / needed))
}

#let data-table(part, short) = {
  set text(0.88em)
  set par(leading: 0.5em)
  // A table of a few short rows is never split, and a row is split only if it might not fit on a page.
  let length(row) = row.cells.map(cell => cell.len() + 60 * cell.matches("\n").len()).sum()
  let whole = part.rows.len() <= 9 and part.rows.map(length).sum(default: 0) < 1200
  block(above: 1.3em, below: 1.4em, breakable: not whole, layout(page => {
    let (widths, shrink) = column-widths(part, page.width, 1em.to-absolute())
    set text(shrink * 1em)
    table(
      columns: widths,
      align: part.align.clusters().map(side => if side == "r" { right } else { left }),
      inset: (x: 0.5em, y: if short { 0.45em } else { 0.58em }),
      stroke: (_, y) => (top: if y == 1 { 0.6pt + navy }, bottom: if y == 0 { 0.6pt + navy } else { 0.4pt + hairline }),
      table.header(..part.columns.map(title => table.cell(align(bottom, text(navy, strong(title)))))),
      ..for row in part.rows {
        row.cells.enumerate().map(((index, cell)) => {
          let heat = row.heat.at(index, default: none)
          table.cell(
            fill: if heat != none { blue.lighten(94% - heat * 54%) } else if row.strong { wash },
            breakable: length(row) > 600,
            if row.strong { strong(cell) } else { cell },
          )
        })
      },
    )
  }))
}

#let exhibits = counter("exhibits")

#let chart(part, numbered: true, half: false, width: 100%) = block(above: 1.6em, below: 1.4em, breakable: false, {
  block(below: 0.8em, {
    if numbered { exhibits.step() + text(muted, [Exhibit #context exhibits.display()]) + h(0.7em) }
    text(navy, strong(part.title))
  })
  image(bytes(if half { part.narrow_svg } else { part.svg }), format: "svg", alt: part.alt, width: width)
})

#let show-blocks(parts, short, zoom) = for part in parts {
  if part.kind == "Heading" {
    heading(level: 2, part.text)
  } else if part.kind == "Paragraph" {
    par(prose(part))
  } else if part.kind == "Bullets" {
    list(..part.items.map(prose))
  } else if part.kind == "Quote" {
    block(width: 100%, spacing: 0.8em, fill: wash, stroke: (left: 1.5pt + blue), inset: (x: 0.9em, y: 0.7em), prose(part))
  } else if part.kind == "KeyFigures" {
    key-figures(part.items)
  } else if part.kind == "Table" {
    data-table(part, short)
  } else if part.kind == "Chart" {
    chart(part, numbered: not short, width: if short { 88% * zoom } else { 100% })
  }
}
