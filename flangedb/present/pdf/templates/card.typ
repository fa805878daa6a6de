// The tightening card, from present/pdf/card.py. It is always one page.
#import "sheet.typ": *
#let data = json(bytes(sys.inputs.data))
#let words = data.words

#let caption(title) = block(above: 3.5mm, below: 1.8mm, strong(title))
#let boxed(..arguments) = table(stroke: 0.5pt, inset: (x: 1.6mm, y: 1.4mm), ..arguments)
#let blank = box(width: 1fr, stroke: (bottom: 0.5pt), outset: (bottom: 1pt))

#let facts = grid(
  columns: (auto, 1fr), column-gutter: 3mm, row-gutter: 1.8mm,
  ..data.facts.map(((label, fact)) => (small(label), breakable(fact))).flatten(),
)

// The first is the one that is worked to.
#let settings(rows) = boxed(
  columns: (1fr, auto, auto), align: (left + horizon, right + horizon, right + horizon),
  fill: (_, row) => if row == 1 { wash },
  [], small(words.value), small(words.band),
  ..rows.first().zip((11pt, 14pt, 11pt)).map(((cell, size)) => text(size, strong(cell))),
  ..rows.slice(1).flatten(),
)

#let passes(rows) = boxed(
  columns: (auto,) * (rows.first().len() - 1) + (1fr,),
  align: (column, _) => horizon + if column < rows.first().len() - 1 { right } else { left },
  ..rows.first().map(small), ..rows.slice(1).flatten(),
)

// Blocks side by side, each filled downwards in the order of tightening.
#let record(sequence, to-measure) = layout(room => {
  let turns = sequence.enumerate(start: 1)
  let wanted = if to-measure.len() > 1 { if turns.len() > 8 { 2 } else { 1 } } else {
    calc.floor(room.width / 35mm)
  }
  let blocks = turns.chunks(calc.ceil(turns.len() / wanted))
  let height = calc.clamp(76mm / blocks.first().len() / 1mm, 4.6, 9) * 1mm
  grid(columns: (1fr,) * blocks.len(), column-gutter: 2mm, ..blocks.map(part => boxed(
    columns: (auto, auto) + (1fr,) * to-measure.len(), rows: (auto, height), align: center + horizon, inset: 0.9mm,
    ..((words.turn, words.bolt) + to-measure).map(head => text(7.5pt, head)),
    ..part.map(((turn, bolt)) => (strong(str(turn)), str(bolt)) + ([],) * to-measure.len()).flatten(),
  )))
})

#let instructions(plan) = {
  grid(
    columns: (1fr, 72mm), column-gutter: 4mm,
    {
      facts
      block(above: 3mm, settings(plan.settings))
      caption(words.passes)
      passes(plan.passes)
    },
    align(center, {
      strong(plan.picture.title)
      block(spacing: 1.5mm, image(bytes(plan.picture.svg), format: "svg", width: 100%))
      small(plan.picture.caption)
    }),
  )
  block(above: 3mm)[#strong[#words.locking.] #plan.locking]
  text(9pt, list(spacing: 0.6em, ..plan.notes.map(rich)))
  caption(words.record)
  record(plan.sequence, plan.to_measure)
  block(above: 5mm)[#words.tool #blank #words.lubricant #blank]
  signatures(data.head)
}

#let refusal(it) = {
  facts
  block(width: 100%, above: 6mm, stroke: 2pt + colours.fail, inset: 5mm, {
    for warning in it.warnings { par(text(16pt, colours.fail, strong(warning))) }
    list(spacing: 0.9em, ..it.reasons.map(rich))
  })
}

// What is too long for the page is set wider and then reduced, so that it still fills the width.
#let on-one-page(body) = layout(room => {
  let widened(factor) = block(width: room.width * factor, breakable: false, body)
  let excess(factor) = measure(widened(factor)).height / (room.height * factor)
  let factor = 1
  while excess(factor) > 1 { factor *= calc.max(1.03, calc.root(excess(factor), 3)) }
  place(top + left, scale(100% / factor, origin: top + left, reflow: true, widened(factor)))
})

#show: sheet.with(
  data.head,
  margin: (left: 16mm, right: 12mm, top: 11mm, bottom: 18mm),
  stamp: text(colours.at(data.verdict.name), strong(data.verdict.word)),
)
#on-one-page({
  block(below: 3.5mm, title-block(data.head))
  if data.plan == none { refusal(data.refusal) } else { instructions(data.plan) }
})
