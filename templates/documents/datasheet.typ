// A datasheet. Its words and numbers come from app/documents/datasheet.py.
#import "paper.typ": *
#set document(title: given.kind + " " + given.code)
#show: paper.with(running: typed(given.code, room: 60), head: false)
#show heading.where(level: 1): set text(14pt)
#show heading.where(level: 1): set block(above: 2mm, below: 4mm)
#show heading.where(level: 2): set block(above: 1.1em, below: .45em)
#show heading.where(level: 2): set text(9.5pt)

#let (good, bad) = (rgb("14683a"), rgb("b0211a"))
#let tone(level) = (valid: good, passed: good, invalid: bad, error: bad, failed: bad, note: muted).at(level, default: ask)
#let small = text.with(.85em, fill: muted)
#let ruled = table.with(stroke: (bottom: .4pt + rule, rest: none), inset: (x: 1mm, y: .38em))
#let formula(words) = {
  show regex("_\w+"): it => sub(typographic: false, it.text.slice(1))
  words
}

#let head(kind, title) = {
  place(right, dy: -11mm, if seller.logo == none { text(11pt, weight: 600, fill: accent, typed(seller.name)) } else {
    context {
      let logo = image.with(bytes(seller.logo), alt: seller.name)
      if measure(logo(height: 11mm)).width > 45mm { logo(width: 45mm) } else { logo(height: 11mm) }
    }
  })
  text(fill: accent, weight: 600, kind)
  heading(title)
  text(13pt, strong(typed(given.code, room: 60)))
  for (level, words) in given.verdicts {
    h(3mm)
    box(fill: tone(level).lighten(88%), radius: 2mm, inset: (x: 2mm), outset: (y: 1.2mm), text(fill: tone(level), strong(words)))
  }
  block(above: 3mm, below: 3mm, line(length: 100%, stroke: 1pt + accent))
}

#let findings(found) = for (level, name, words) in found {
  block(above: 2mm, below: 2mm, text(fill: tone(level), strong(name)) + h(2mm) + typed(words))
}

#let figures((title, rows)) = if rows != () {
  heading(level: 2, title)
  let each = calc.ceil(rows.len() / 3)
  let column(rows) = stack(..rows.map(((name, symbol, value)) => block(
    stroke: (bottom: .4pt + rule), inset: (y: .38em),
    grid(
      columns: (1fr, auto), column-gutter: 1.5mm, align: (left, right),
      typed(name) + " " + text(fill: muted, symbol),
      box(width: if value.len() > 24 { 26mm } else { auto }, typed(value, room: 24)),
    ),
  )))
  grid(columns: (1fr,) * 3, column-gutter: 5mm, ..rows.chunks(each).map(column))
}

// In the largest type that keeps it on one page; if none does, it runs on.
#let one-page(body) = context {
  let sizes = (7.8pt, 7.2pt, 6.6pt)
  let room = 245mm
  let fits(size) = measure(width: 172mm, text(size, body)).height < room
  let size = sizes.find(fits)
  set text(if size == none { 7.8pt } else { size })
  body
}

#let lists(all) = for (title, items) in all {
  if items != () {
    heading(level: 2, title)
    for item in items { block(above: .55em, below: .55em, typed(item)) }
  }
}

#one-page[
#head(given.kind, given.title)
#for (name, value, about) in given.decoded {
  box(fill: sunk, radius: 1mm, inset: 1.6mm, small(name) + linebreak() + strong(typed(value)) + " " + small(about))
  h(1.2mm, weak: true)
  sym.zws
}
#findings(given.findings)
#if given.drawing == none { par(text(fill: muted, given.no_drawing)) } else {
  align(center, image(bytes(given.drawing), format: "svg", width: 100%, height: 23em, fit: "contain", alt: given.title))
}
#for each in given.tables { figures(each) }
#if given.accessories.at(1) != () {
  heading(level: 2, given.accessories.at(0))
  ruled(
    columns: (auto, auto, 1fr),
    ..given.accessories.at(1).map(((number, title, about)) => (strong(number), title, text(.92em, about))).flatten(),
  )
}
#lists(given.lists)
#if given.contact != "" { block(above: 2.5mm, small(typed(given.contact))) }
#block(above: 3.5mm, link(given.link.at(1), text(fill: accent, given.link.at(0)) + linebreak() + small(typed(given.link.at(1)))))
]

#let dot(colour, hollow: false) = circle(radius: 1mm, stroke: .8pt + colour, fill: if hollow { white } else { colour })

#let ladder(plot) = block(breakable: false, {
  heading(level: 2, plot.title)
  let track(kind, at, colour) = box(width: 100%, height: 4.4mm, {
    place(horizon, line(length: 100%, stroke: .4pt + rule))
    if kind == "line" and plot.range != none {
      let (low, high, _) = plot.range
      place(horizon, dx: low * 1%, rect(width: (high - low) * 1%, height: 2.6mm, fill: accent.lighten(75%)))
    }
    place(dx: plot.line * 1%, line(angle: 90deg, length: 4.4mm, stroke: 1pt + accent))
    place(horizon, dx: at * 1% - 1mm, dot(colour, hollow: kind == "limit"))
  })
  grid(
    columns: (auto, 1fr, auto), column-gutter: 2mm, align: (horizon, horizon, horizon + right),
    ..plot.rungs.map(((kind, name, at, value, wrong)) => {
      let colour = if wrong { bad } else if kind == "line" { accent } else { black }
      let range = if kind == "line" and plot.range != none { " (" + plot.range.at(2) + ")" } else { "" }
      (text(fill: colour, if wrong { "! " } + name + range), track(kind, at, colour), text(fill: colour, value))
    }).flatten(),
  )
  block(above: 1.5mm, strong(plot.summary))
})

#let frequencies(plot) = block(breakable: false, {
  heading(level: 2, plot.title)
  let level(y, stroke) = place(dy: y * 1%, line(length: 100%, stroke: stroke))
  let (top, bottom, natural) = plot.band
  pad(left: 11mm, right: 3mm, bottom: 4mm, box(width: 100%, height: 27mm, {
    for (y, name) in plot.hertz {
      level(y, .4pt + rule)
      place(dx: -11mm, dy: y * 1% - 1mm, box(width: 10mm, align(right, small(name))))
    }
    for (x, name) in plot.speeds { place(dx: x * 1% - 10mm, dy: 100% + 1.2mm, box(width: 20mm, align(center, small(name)))) }
    place(dy: top * 1%, rect(width: 100%, height: (bottom - top) * 1% + 1pt, fill: ask.lighten(55%)))
    place(dx: 1mm, dy: top * 1% - 2.8mm, text(fill: ask, natural))
    if plot.mains != none {
      level(plot.mains.at(0), (paint: muted, dash: "dotted"))
      place(dx: 40%, dy: plot.mains.at(0) * 1% - 2.6mm, small(plot.mains.at(1)))
    }
    place(line(start: (0%, 100%), end: (100%, plot.excitation.at(0) * 1%), stroke: 1pt + accent))
    place(dx: plot.running.at(0) * 1%, line(start: (0%, 0%), end: (0%, 100%), stroke: (dash: "dashed", thickness: .6pt)))
  }))
  block(above: 1.5mm, small(text(fill: accent, "— ") + plot.excitation.at(1) + "    - - " + plot.running.at(1)))
  block(above: 1.5mm, strong(plot.summary))
})

#let calculation(report) = {
  head(report.title, given.title)
  findings(report.findings)
  figures(report.duty)
  let plots = (ladder(report.ladder),) + if report.frequencies != none { (frequencies(report.frequencies),) }
  block(above: 1.1em, grid(columns: (1fr,) * plots.len(), column-gutter: 6mm, ..plots))
  heading(level: 2, report.steps.at(0))
  ruled(
    columns: (44mm, 1fr),
    ..report.steps.at(1).map(((title, symbols, working, sources)) => (
      title, formula(symbols) + " = " + working + if sources != "" { linebreak() + small(sources) },
    )).flatten(),
  )
  heading(level: 2, report.checks.at(0))
  ruled(
    columns: (auto, 40mm, 1fr, auto), align: (left, left, left, right),
    ..report.checks.at(1).map(check => (
      text(fill: tone(check.level), strong(check.outcome)),
      check.title,
      if check.formula != "" { formula(check.formula) + ": " } + check.working + if check.sources != "" { linebreak() + small(check.sources) },
      check.share,
    )).flatten(),
  )
  lists(report.lists)
}
#if given.report != none {
  pagebreak()
  one-page(calculation(given.report))
}
#if given.instructions.at(1) != () {
  pagebreak()
  head(given.instructions.at(0), given.title)
  lists(given.instructions.at(1))
}
