// A view of a result, as present/view/model.py describes it.
#import "sheet.typ": *
#let data = json(bytes(sys.inputs.data))

#let ruled(..arguments) = table(
  stroke: (top: hairline, bottom: hairline, x: none), inset: (x: 1.2mm, y: 1.4mm), ..arguments,
)
#let whole-cell = table.cell.with(breakable: false)
#let remarks(texts, marker: "•") = if texts.len() > 0 { list(marker: marker, spacing: 0.7em, ..texts.map(rich)) }
#let aside(words) = if words != "" { par(small(words)) }

#let status(it) = {
  let colour = if it.name in ("designed", "estimate", "unknown") { colours.incomplete } else { muted }
  box(stroke: 0.4pt + colour, radius: 1.5pt, inset: (x: 2.5pt), outset: (y: 2pt), text(8pt, colour, it.word))
}

#let values(rows, weight: "regular") = if rows.len() > 0 {
  let has-status = rows.any(row => row.status != none)
  // A source that several rows share is given once, under the table.
  let sources = rows.map(row => row.source).filter(source => source != "")
  let shared = sources.dedup().filter(source => sources.filter(other => other == source).len() > 1)
  ruled(
    columns: (17mm, 1fr, auto) + if has-status { (auto,) },
    align: (left, left, right, left),
    ..rows.map(row => {
      let note = shared.position(source => source == row.source)
      let source = if note != none { small[~\[#(note + 1)\]] } else if row.source != "" {
        linebreak() + small(rich(row.source))
      }
      let shown = text(weight: weight, breakable(row.shown))
      (rich(row.symbol),)
      if row.shown.clusters().len() > 36 {
        (table.cell(colspan: 2)[#rich(row.label): #shown#source],)
      } else {
        (whole-cell(rich(row.label) + source), shown)
      }
      if has-status { (if row.status != none { status(row.status) },) }
    }).flatten(),
  )
  for (number, source) in shared.enumerate(start: 1) { par(small[\[#number\] #rich(source)]) }
}

// The track runs to 150 %, so that a failed check visibly passes the mark.
#let bar(used, colour) = box(width: 100%, height: 2mm, fill: wash, stroke: hairline, {
  place(left, rect(width: used / 1.5 * 100%, height: 100%, fill: colour))
  place(left, dx: 100% / 1.5, dy: -0.6mm, line(angle: 90deg, length: 3.2mm, stroke: 0.9pt))
})

#let checks(items) = ruled(columns: (1fr, 47mm), ..items.map(check => {
  let state = if check.ok { "pass" } else { "fail" }
  (
    whole-cell[
      #strong(rich(check.label)) \
      #rich(check.condition): #box(check.comparison) #h(2mm) #box(small(check.clause))
    ],
    whole-cell({
      text(9pt)[#text(colours.at(state), weight: "bold")[#marks.at(state) #check.state] #h(1fr) #check.utilisation]
      block(above: 1.6mm, bar(check.used, colours.at(state)))
    }),
  )
}).flatten())

#let sizes(rows) = ruled(
  columns: (auto, auto, 1fr),
  table.header(small(data.size_heads.first()), [], small(data.size_heads.last())),
  ..rows.map(row => (
    row.sizes, text(if row.judged { colours.fail } else { colours.incomplete }, row.state), whole-cell(rich(row.reason)),
  )).flatten(),
)

#let step-table(it) = {
  let numbered = it.number_head != ""
  let heads = if numbered { (it.number_head,) } + it.heads
  block(sticky: true, small(it.legend.map(rich).join("; ")))
  set text(9pt)
  ruled(
    columns: heads.len(), align: right, inset: (x: 2mm, y: 1mm),
    table.header(..heads.map(rich)),
    ..it.rows.enumerate(start: 1).map(((number, row)) => if numbered { (str(number),) } + row).flatten(),
  )
  aside(it.cut_short)
}

// On one line if it fits; else the symbols, the numbers and the value each take their own.
#let equation(step) = layout(room => {
  let equals = "=\u{a0}"
  let terms = if step.in_numbers != "" { (equals + rich(step.in_symbols), equals + rich(step.in_numbers)) } else { () }
  terms.push({
    if step.symbol != "" and not step.estimated { equals }
    strong(step.shown)
    if step.in_numbers == "" and step.in_symbols != "" [ #small[(#rich(step.in_symbols))]]
  })
  let symbol = strong(rich(step.symbol))
  let in-line = symbol + " " + terms.join(" ")
  if measure(in-line).width <= room.width { in-line } else {
    set par(leading: 0.7em)
    grid(columns: (auto, 1fr), column-gutter: 0.25em, symbol, terms.join(linebreak()))
  }
})

#let steps(items) = for (number, step) in items.enumerate(start: 1) {
  block(width: 100%, sticky: true, breakable: false, stroke: (top: hairline), inset: (top: 1.6mm), spacing: 2mm, {
    grid(columns: (7mm, 1fr), text(muted, str(number)), [#rich(step.label) #h(2mm) #h(1fr) #box(small(step.clause))])
  })
  block(width: 100%, breakable: step.table != none and step.table.rows.len() > 15, inset: (left: 7mm), spacing: 2mm, {
    if step.table == none { equation(step) } else {
      if step.in_symbols != "" { block(sticky: true, rich(step.in_symbols)) }
      step-table(step.table)
    }
  })
}

// A drawing is lettered for A3, so it is turned to fill a page.
#let picture(it) = {
  let sized = image.with(bytes(it.svg), format: "svg")
  align(center, if it.svg.contains("class=\"fj-drawing\"") {
    rotate(-90deg, reflow: true, sized(width: 246mm, height: 174mm, fit: "contain"))
  } else { sized(width: 125mm) })
  par(small(rich(it.caption)))
}

#let section(it, level) = block(width: 100%, breakable: it.figure == none, above: 5mm, {
  heading(level: level, rich(it.title))
  remarks(it.remarks, marker: if it.name == "warnings" { text(colours.incomplete, strong("!")) } else { "•" })
  values(it.values)
  if it.figure != none { picture(it.figure) }
  if it.checks.len() > 0 { checks(it.checks) }
  if it.sizes.len() > 0 { sizes(it.sizes) }
  if it.steps.len() > 0 {
    block(sticky: true, below: 2mm, aside(it.aside))
    steps(it.steps)
  } else { aside(it.aside) }
  if it.statuses.len() > 0 {
    grid(columns: 2, gutter: 2.2mm, ..it.statuses.map(one => (status(one), small(rich(one.meaning)))).flatten())
  }
})

#let verdict(it) = {
  let colour = colours.at(it.name)
  block(width: 100%, fill: wash, stroke: (left: 3pt + colour), inset: 3mm, above: 4mm, {
    block(sticky: true, text(12pt, colour, weight: "bold")[#marks.at(it.name) #it.word#if it.meaning != "" [. #rich(it.meaning)]])
    remarks(it.not_checked, marker: text(colours.incomplete, strong("?")))
    remarks(it.provided)
    if it.see_warnings != "" { par(text(colours.incomplete, it.see_warnings)) }
    if it.caution != "" { par(strong(rich(it.caution))) }
    if it.reason != "" { par(rich(it.reason)) }
    values(it.headline, weight: if it.name == "incomplete" { "regular" } else { "bold" })
    aside(it.aside)
    if it.bolt != none { par[#rich(it.bolt.label): #if it.bolt.is_designation { strong(it.bolt.text) } else { it.bolt.text }] }
  })
}

#let whole(view, level) = {
  if view.verdict != none { verdict(view.verdict) }
  for it in view.sections { section(it, level) }
  for part in view.parts {
    block(width: 100%, above: 9mm, sticky: true, stroke: (bottom: 1pt), inset: (bottom: 2mm), {
      show heading: set text(14pt)
      heading(level: level, rich(part.title))
    })
    whole(part, level + 1)
  }
}

#let outcome = data.view.verdict
#show: sheet.with(data.head, stamp: if outcome != none { text(colours.at(outcome.name), strong(outcome.word)) })
#show heading: set text(11.5pt)
#show heading: set block(below: 2.4mm)
#title-block(data.head, signatures(data.head))
#par(small(rich(data.view.summary)))
#whole(data.view, 1)
