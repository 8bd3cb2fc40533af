// The seller's paper: type, letterhead, foot and terms.
#let given = json(bytes(sys.inputs.content))
#let seller = given.paper.seller
#let (ink, muted, rule) = (rgb("17202a"), rgb("535e6b"), rgb("c9d0d8"))
#let (accent, ask, sunk) = (rgb(if seller.accent == "" { "0b5cad" } else { seller.accent }), rgb("7a4b00"), rgb("eef1f4"))

// Text in which a word of more than `room` letters may break. Empty boxes allow that and,
// unlike hyphens or zero-width spaces, add nothing to a code that is copied from the page.
#let typed(words, room: 32) = {
  let at = 0
  for long in words.matches(regex("[\\S\u{a0}\u{202f}]{" + str(room + 1) + ",}")) {
    text(words.slice(at, long.start))
    long.text.clusters().chunks(4).map(piece => text(piece.join())).join(box())
    at = long.end
  }
  text(words.slice(at))
}
#let stacked(texts, ..room) = typed(texts.filter(t => t != "").join("\n", default: ""), ..room)

#let section(title, words, size: 1em) = {
  heading(level: 2, title)
  set text(size)
  for paragraph in words.split(regex("\n\\s*\n")) { par(typed(paragraph, room: 50)) }
}
#let terms = if seller.terms != "" { section(given.paper.terms, seller.terms, size: 8.5pt) }

#let letterhead = if (seller.name, seller.address, seller.email, seller.phone).any(t => t != "") or seller.logo != none {
  let name = typed(seller.name, room: 18)
  grid(
    columns: (1fr, 70mm), column-gutter: 10mm, align: (left, right),
    if seller.logo == none { text(16pt, weight: 600, fill: accent, name) } else {
      context {
        let logo = image.with(bytes(seller.logo), alt: seller.name)
        if measure(logo(height: 20mm)).width > 60mm { logo(width: 60mm) } else { logo(height: 20mm) }
      }
    },
    {
      if seller.logo != none and seller.name != "" { strong(name) + linebreak() }
      text(9pt, fill: muted, stacked((seller.address, seller.email, seller.phone), room: 24))
    },
  )
  block(above: 4mm, below: 9mm, line(length: 100%, stroke: 1pt + accent))
}

#let paper(running: "", draft: false, head: true, body) = {
  set text(
    9.5pt, font: ("Source Sans 3", "Noto Sans CJK JP"), weight: 400, fill: ink,
    number-width: "tabular", ligatures: false, overhang: false, lang: sys.inputs.language,
  )
  set par(leading: .6em, spacing: 1em)
  set strong(delta: 200)
  show heading: set text(10.5pt, weight: 600)
  show heading: set block(above: 6.5mm, below: 2.4mm)
  show heading.where(level: 1): set text(18pt)
  show heading.where(level: 1): set block(above: 9mm, below: 5mm)
  let small = text.with(8pt, fill: muted)
  let foot(number) = block(width: 172mm, stroke: (top: .5pt + rule), inset: (top: 2.5mm), grid(
    columns: (1fr, 28mm), align: (left, right), small(typed(seller.footer, room: 50)), small(number),
  ))
  context {
    set page(
      "a4",
      margin: (left: 21mm, right: 17mm, top: 21mm, bottom: measure(foot("0")).height + 18mm),
      header: context if here().page() > 1 {
        let mark = if draft != false { text(fill: ask, strong(draft.note)) + h(1em) }
        small(grid(columns: (1fr, auto), column-gutter: 8mm, typed(seller.name), mark + running))
      },
      footer-descent: 6mm,
      footer: context foot(
        given.paper.page.replace("{n}", str(here().page())).replace("{m}", str(counter(page).final().first())),
      ),
      background: if draft != false {
        rotate(-40deg, text(120pt, weight: 700, fill: luma(238), draft.mark))
      },
    )
    if head { letterhead }
    body
  }
}
