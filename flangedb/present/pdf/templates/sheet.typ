// What the report and the card share: colours, type, the title block and the foot of a page.
#let muted = rgb("#4a5563")
#let hairline = 0.4pt + rgb("#b9c1cc")
#let wash = rgb("#f3f5f8")
#let colours = (pass: rgb("#1d6b34"), fail: rgb("#a3231b"), incomplete: rgb("#8a5200"), info: rgb("#14508c"))
#let marks = (pass: "✓", fail: "✗", incomplete: "?", info: "")

// A string, or text on the line and indexes by turns. Few letters have a ready subscript, so all are scaled alike.
#let rich(runs) = if type(runs) == str { runs } else {
  for (place, run) in runs.enumerate() {
    if calc.odd(place) { sub(typographic: false, size: 0.74em, baseline: 0.22em, run) } else { run }
  }
}
#let small(body) = text(size: 0.86em, fill: muted, body)

// A word too long for its line may break anywhere.
#let breakable(words) = words.replace(regex("\S{30,}"), found => found.text.clusters().join("\u{200b}"))

#let signatures(head) = grid(
  columns: head.signers.map(_ => (auto, 1fr)).flatten(),
  column-gutter: 2mm,
  ..head.signers.map(signer => (
    pad(top: 4mm, signer),
    pad(top: 7mm, stack(spacing: 1mm, line(length: 100%, stroke: 0.5pt), align(center, text(7pt, muted, head.how_to_sign)))),
  )).flatten(),
)

#let title-block(head, ..rows) = table(
  columns: 100%,
  stroke: 0.7pt,
  inset: (x: 3mm, y: 2.2mm),
  {
    [#text(11pt, strong(upper(head.kind))) #h(1fr) #head.date]
    block(above: 2.4mm, text(15pt, weight: "bold", head.subject))
  },
  [#small[#head.project:] #strong(breakable(head.title))],
  ..rows,
)

// Every page names the document and its verdict, since pages get parted.
#let sheet(head, margin: (left: 20mm, right: 14mm, top: 14mm, bottom: 22mm), stamp: none, body) = {
  set document(title: (head.kind, head.subject, head.title).filter(part => part != "").join(" — "))
  set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"), size: 10pt, lang: head.lang)
  set text(hyphenate: false, ligatures: false, number-width: "tabular")
  show "≈": set text(font: "New Computer Modern Math") // Libertinus's can be taken for =
  show " %": "\u{a0}%"
  set par(leading: 0.55em, spacing: 0.7em)
  set page("a4", margin: margin, footer-descent: 4mm, footer: context {
    set text(8pt, muted)
    grid(
      columns: (1fr, auto), column-gutter: 5mm, row-gutter: 1.4mm, align: (left, right),
      [#head.kind · #head.subject · #head.date], stamp,
      breakable(head.versions), [#head.page #counter(page).display() #head.of #counter(page).final().first()],
    )
  })
  body
}
