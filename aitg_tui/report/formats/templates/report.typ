// The report's pages. The document arrives as JSON, and its strings are only ever shown, never evaluated.
#import "blocks.typ": *

#let zoom = float(sys.inputs.zoom)
#let side = if report.short { 18mm } else { 21mm }
#let name-length = report.title.clusters().len()

#let shortened(line, most) = {
  let letters = line.split().join(" ", default: "").clusters()
  if letters.len() > most { letters.slice(0, most - 1).join() + "…" } else { letters.join(default: "") }
}

#let firm-name(size) = block({
  set text(font: serif, size, on-brand)
  set par(leading: 0.48em)
  shortened(report.title, 400)
})

#let logo(width, height) = if sys.inputs.logo != "" {
  let picture = image.with(bytes(sys.inputs.logo), format: "svg", alt: "Logo")
  context if measure(picture(height: height)).width > width { picture(width: width) } else { picture(height: height) }
}

#let draft-mark(color) = if report.draft != "" {
  box(stroke: 0.6pt + color, inset: (x: 0.6em, y: 0.4em), small-label(report.draft, color))
}

#let facts-in-line(pairs) = pairs.map(((label, value)) => box(text(muted, label) + " " + value + h(1.2em))).join(" ")

#set document(title: shortened(report.title, 200) + ": " + report.subtitle)
#set document(author: report.author) if report.author != ""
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
#set list(marker: text(mid, "•"), spacing: 0.95em, body-indent: 0.7em)
#show: break-long-words
#show regex(sys.inputs.amount): box

#set page(
  paper: (a4: "a4", letter: "us-letter").at(report.paper),
  margin: if report.short { (x: side, top: 16mm, bottom: 18mm) } else { (x: side, top: 23mm, bottom: 24mm) },
  header: grid(columns: (1fr, auto), align: horizon, logo(36mm, 6.5mm), text(9pt, draft-mark(muted))),
  footer: context {
    set text(8pt, muted)
    grid(columns: (1fr, auto), gutter: 2em, report.footer, counter(page).display("1 of 1", both: true))
  },
)

#show heading: set text(dark)
#show heading.where(level: 1): it => block(
  width: 100%,
  above: if report.short { 1.2em } else { 2.2em },
  below: if report.short { 0.7em } else { 1em },
  inset: (bottom: 0.5em),
  stroke: (bottom: 0.6pt + dark),
  sticky: true,
  breakable: false,
  text(font: serif, weight: "regular", if report.short { 1.1em } else { 1.55em }, {
    if it.numbering != none { text(mid, counter(heading).display(it.numbering)) + h(0.6em) }
    it.body
  }),
)
#show heading.where(level: 2): it => block(
  above: 1.55em, below: 0.75em, sticky: true, breakable: false, text(0.96em, weight: "semibold", it.body),
)

#let banner = block(width: 100%, fill: brand, inset: (x: 1.5em, y: 1.6em), {
  firm-name(if name-length > 90 { 1.4em } else if name-length > 45 { 1.8em } else { 2.5em })
  set text(on-brand)
  block(above: 1.25em, text(1.1em, report.subtitle))
  if report.credits != () { block(above: 0.9em, report.credits.map(pair => pair.join(" ")).join(" · ")) }
})

#let cover = {
  // The bars echo the framework: six scores, and the gap up to a ceiling. They are ornament, not data.
  let motif = {
    for (index, height) in (16, 24, 35, 49, 66, 86).enumerate() {
      let shade = color.mix((on-brand, 9% + index * 4%), (brand, 91% - index * 4%), space: rgb)
      place(bottom + right, dx: (index - 5) * 21mm, rect(width: 21mm - 1.2mm, height: height * 0.8mm, fill: shade))
    }
    place(bottom + right, dy: -78mm, line(length: 125mm, stroke: (paint: on-brand, thickness: 0.5pt, dash: "dashed")))
  }
  let panel = place(top, block(width: 100%, height: 205mm, fill: brand, pdf.artifact(motif)))
  page(header: none, footer: text(8pt, muted, report.confidentiality), background: panel, {
    block(width: 100%, height: 182mm, below: 13mm, inset: (top: 26mm), {
      place(top + right, dy: -26mm, text(13pt, draft-mark(on-brand)))
      line(length: 18mm, stroke: 2pt + on-brand)
      v(5mm)
      firm-name(if name-length > 160 { 17pt } else if name-length > 60 { 26pt } else { 38pt })
      block(above: 8mm, text(15pt, on-brand, report.subtitle))
    })
    let fact((label, value)) = [#text(0.85em, muted, label) \ #text(1.1em, shortened(value, 110))]
    let facts = grid(columns: (1fr, 1fr), gutter: 1.6em, ..(report.credits + report.cover_facts).map(fact))
    grid(columns: (1fr, auto), gutter: 2em, facts, logo(48mm, 20mm))
  })
}

#let contents = page(context {
  block(below: 1.6em, text(font: serif, 22pt, dark, "Contents"))
  let (sections, charts) = (query(heading.where(level: 1)), query(<exhibit>))
  let padding = if sections.len() + charts.len() > 22 { 0.42em } else { 0.75em }
  let entry(place, number, title) = block(
    width: 100%, spacing: 0pt, inset: (y: padding), stroke: (bottom: 0.5pt + hairline), breakable: false,
    link(place, grid(columns: (9mm, 1fr, 9mm), text(mid, number), title, align(right, str(place.page())))),
  )
  let part(title) = block(above: 2em, below: 0.7em, sticky: true, text(font: serif, 15pt, dark, title))
  for (found, section) in sections.zip(report.sections.filter(section => section.title != "")) {
    if section.number == "A" { part(report.appendices) }
    text(10.5pt, entry(found.location(), section.number, section.title))
  }
  if charts.len() > 0 { part("Exhibits") }
  for (number, chart) in charts.enumerate(start: 1) { entry(chart.location(), str(number), chart.value) }
})

#if report.short { banner } else { cover + contents }

// The provenance opens the appendices if there are any, since at the end it could spill onto a page of its own.
#for section in report.sections {
  if section.number == "A" {
    pagebreak(weak: true)
    block(width: 100%, sticky: true, inset: (top: 0.9em), stroke: (top: 3pt + brand), {
      par(text(13pt, small-label(report.appendices, dark)))
      par(text(0.85em, facts-in-line(report.provenance)))
    })
  }
  if section.title != "" { heading(numbering: if section.number != "" { (..) => section.number }, section.title) }
  show-section(section, report.short, zoom)
}

#if report.sections.all(section => section.number != "A") {
  v(1fr)
  block(width: 100%, breakable: false, inset: (top: 0.9em), stroke: (top: 0.6pt + dark), text(
    0.85em, facts-in-line(report.provenance),
  ))
}
#context [#metadata(here().page()) <pages>]
