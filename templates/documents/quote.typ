// A quote. Its words and numbers come from app/documents/quote_pdf.py.
#import "paper.typ": *
#set document(title: given.running, author: seller.name)
#show: paper.with(running: given.running, draft: given.draft)

#let pair((name, value)) = text(fill: muted, typed(name + ":")) + "\u{a0}" + typed(value)

#let description(line) = {
  set par(spacing: .75em, leading: .55em)
  par(strong(typed(line.name, room: 24)))
  if line.title != "" { par(typed(line.title)) }
  set text(8.5pt)
  // A box keeps a short label and its value on one line.
  let details = line.details.map(d => if d.join().len() < 50 { box(pair(d)) } else { pair(d) })
  if details != () { par(details.join(text(fill: muted, "\u{a0}· "))) }
  for extra in line.extras { par(pair(extra)) }
  set text(fill: ask)
  if line.flag != false { par(strong(line.flag)) }
  for note in line.notes { par(typed(note)) }
}

#let pictures = given.pictures.map(svg => image(bytes(svg), format: "svg", width: 19mm))
#let pictured(line) = if line.picture == none { description(line) } else {
  grid(columns: (19mm, 1fr), column-gutter: 2.5mm, pictures.at(line.picture), description(line))
}

// A line stays on one page, unless it might be higher than one.
#let is-long(line) = {
  let words = json.encode(line, pretty: false)
  words.len() + 60 * (words.matches("\\n").len() + line.notes.len()) > 1800
}

// Both tables have the same columns, as wide as their longest figures.
#let widths() = range(3).map(column => {
  let figures = (given.lines + given.optional.lines).map(line => line.figures.at(column))
  let longest = figures.sorted(key: figure => -figure.len()).dedup()
  let texts = (given.columns.at(column + 2), ..longest.slice(0, calc.min(3, longest.len())))
  calc.max(..texts.map(words => measure(words).width)) + 6mm
})

#let items(lines, totals: none) = context table(
  columns: (10mm, 1fr, ..widths()),
  align: (left, left, right, right, right),
  inset: (x: 1.5mm, y: 2.5mm),
  stroke: (bottom: .5pt + rule, rest: none),
  fill: (_, y) => if y == 0 { sunk },
  table.header(..given.columns.map(name => text(8.5pt, strong(name)))),
  ..for (n, line) in lines.enumerate(start: 1) {
    let cell = table.cell.with(breakable: is-long(line))
    // Spanning both rows ties the totals to the last line, so that no page starts with them.
    let tie = if totals != none and n == lines.len() { (rowspan: 2, stroke: (bottom: none)) }
    (cell(..tie, line.position), ..(pictured(line), ..line.figures).map(cell))
  },
  ..if totals != none {
    let span = if lines == () { 5 } else { 4 }
    let under-tie = if span == 4 { place(left, dx: -10mm, line(length: 10mm, stroke: .5pt + rule)) }
    (table.cell(colspan: span, align: right, inset: 0pt, stroke: (bottom: none), under-tie + totals),)
  },
)

#grid(
  columns: (1fr, 70mm),
  column-gutter: 10mm,
  {
    par(text(8.5pt, fill: muted, given.to))
    set text(10.5pt)
    par(given.address.enumerate().map(((n, words)) => {
      text(weight: if n == 0 { 600 } else { 400 }, typed(words, room: 28))
    }).join(linebreak()))
    par(text(9pt, fill: muted, stacked(given.contact)))
  },
  grid(
    columns: (auto, 1fr), column-gutter: 4mm, row-gutter: 2.4mm, align: (left, right),
    ..given.facts.map(((name, value)) => (text(fill: muted, name), typed(value, room: 16))).flatten(),
  ),
)

#heading(given.title)
#if given.draft != false {
  block(fill: rgb("fdf2d9"), inset: 2.5mm, width: 100%, text(fill: ask, strong(given.draft.note)))
}

#items(given.lines, totals: block(breakable: false, inset: (top: 2mm), {
  table(
    columns: 2, align: (left, right), stroke: none,
    inset: (x, _) => (left: if x == 0 { 1.5mm } else { 16mm }, right: 1.5mm, y: 1.7mm),
    ..given.sums.flatten(),
    table.hline(stroke: 1pt + accent),
    ..given.total.map(words => pad(y: 1mm, text(11.5pt, strong(words)))),
  )
  if given.incomplete != none {
    block(above: 1mm, inset: (right: 1.5mm), text(8.5pt, fill: ask, given.incomplete))
  }
}))

#if given.optional.lines != () {
  heading(level: 2, given.optional.title)
  block(sticky: true, text(fill: muted, given.optional.note))
  items(given.optional.lines)
}

#for (title, words) in given.sections { section(title, words) }
#terms
