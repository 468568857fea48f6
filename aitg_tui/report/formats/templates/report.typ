// The report's pages. The document arrives as JSON, and its strings are only ever shown, never evaluated.
#import "blocks.typ": *

#let report = json(bytes(sys.inputs.document))
#let zoom = float(sys.inputs.zoom)
#let serif = "Libertinus Serif"
#let side = if report.short { 18mm } else { 21mm }
#let name-length = report.title.clusters().len()

#let shortened(line, most) = {
  let letters = line.split().join(" ", default: "").clusters()
  if letters.len() > most { letters.slice(0, most - 1).join() + "…" } else { letters.join() }
}

#let firm-name(size) = block({
  set text(font: serif, size, white)
  set par(leading: 0.48em)
  shortened(report.title, 400)
})

#let provenance = grid(
  columns: (1fr,) * 4,
  gutter: 2em,
  ..report.provenance.map(((label, value)) => [#text(0.85em, muted, label) \ #value]),
)

#set document(title: shortened(report.title, 200) + ": " + report.subtitle)
#set text(
  font: ("Source Sans Pro", serif, "DejaVu Sans Mono"),
  size: if report.short { 10pt * zoom } else { 10pt },
  fill: ink,
  lang: "en",
  region: "us",
  hyphenate: false,
)
#set par(leading: 0.62em, spacing: 1.05em)
#set strong(delta: 200)
#set list(marker: text(blue, "•"), spacing: 0.95em, body-indent: 0.7em)
#show: break-long-words
#show regex(sys.inputs.amount): box

#set page(
  paper: "a4",
  margin: if report.short { (x: side, top: 14mm, bottom: 18mm) } else { (x: side, top: 23mm, bottom: 24mm) },
  footer: context {
    set text(8pt, muted)
    grid(
      columns: (1fr, auto),
      gutter: 2em,
      [AI Transformation Gap Index #h(0.5em) | #h(0.5em) #shortened(report.title, 60)],
      counter(page).display("1 of 1", both: true),
    )
  },
)

#set heading(numbering: if not report.short { (..levels) => if levels.pos().len() == 1 { str(levels.at(0)) } })
#show heading: set text(navy)
#show heading.where(level: 1): it => block(
  width: 100%,
  above: if report.short { 1.2em } else { 2.2em },
  below: if report.short { 0.7em } else { 1em },
  inset: (bottom: 0.5em),
  stroke: (bottom: 0.6pt + navy),
  sticky: true,
  text(font: serif, weight: "regular", if report.short { 1.1em } else { 1.55em }, {
    if it.numbering != none { text(blue, counter(heading).display()) + h(0.6em) }
    it.body
  }),
)
#show heading.where(level: 2): it => block(
  above: 1.55em, below: 0.75em, sticky: true, text(0.96em, weight: "semibold", it.body),
)

#if report.short {
  block(width: 100%, fill: navy, inset: (x: 1.5em, y: 1.6em), {
    firm-name(if name-length > 90 { 1.4em } else if name-length > 45 { 1.8em } else { 2.5em })
    block(above: 1.25em, text(1.1em, pale, report.subtitle))
  })
} else {
  // The bars echo the framework: six scores, and the gap up to a ceiling. They are ornament, not data.
  let motif = {
    for (index, height) in (16, 24, 35, 49, 66, 86).enumerate() {
      let x = 84mm + index * 21mm
      place(bottom, dx: x, rect(width: 21mm - 1.2mm, height: height * 0.8mm, fill: blue.mix((navy, (6 - index) * 26%))))
    }
    place(bottom, dx: 84mm, dy: -78mm, line(length: 126mm, stroke: (paint: pale, thickness: 0.7pt, dash: "dashed")))
  }
  page(footer: none, background: place(top, block(width: 100%, height: 212mm, fill: navy, pdf.artifact(motif))), {
    block(height: 189mm, below: 18mm, inset: (top: 26mm), {
      line(length: 18mm, stroke: 2pt + pale)
      v(5mm)
      firm-name(if name-length > 160 { 17pt } else if name-length > 60 { 26pt } else { 38pt })
      block(above: 8mm, text(15pt, pale, report.subtitle))
    })
    provenance
  })

  page({
    block(below: 2em, text(font: serif, 22pt, navy, "Contents"))
    let entry(place, number, title) = block(
      width: 100%, spacing: 0pt, inset: (y: 0.9em), stroke: (bottom: 0.5pt + hairline),
      link(place, grid(columns: (9mm, 1fr, 9mm), text(blue, number), title, align(right, str(place.page())))),
    )
    show outline.entry: it => text(11.5pt, entry(it.element.location(), it.prefix(), it.body()))
    outline(title: none, depth: 1)
    context {
      let charts = query(<exhibit>)
      if charts.len() > 0 { block(above: 3.2em, below: 1em, text(font: serif, 15pt, navy, "Exhibits")) }
      for (number, chart) in charts.enumerate(start: 1) { entry(chart.location(), str(number), chart.value) }
    }
  })
}

#for section in report.sections {
  if section.title != "" { heading(section.title) }
  show-section(section, report.short, zoom)
}

#if report.short {
  v(1fr)
  block(width: 100%, breakable: false, inset: (top: 0.9em), stroke: (top: 0.6pt + navy), text(
    0.85em,
    report.provenance.map(((label, value)) => box(text(muted, label) + " " + value + h(1.2em))).join(" "),
  ))
}
#context [#metadata(here().page()) <pages>]
