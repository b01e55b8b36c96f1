#import "common.typ": *

#let data-table(t) = align(center, {
  set text(size: 0.92em)
  if t.caption.len() > 0 { block(below: 0.6em, rich(t.caption)) }
  table(
    columns: t.header.len(), align: center, stroke: 0.4pt, inset: (x: 7pt, y: 3.5pt),
    ..t.header.map(rich), ..t.rows.map(row => row.map(rich)).join(),
  )
})

#let answer-line(part) = grid(
  columns: (2em, 1fr, auto, 44mm, 11mm), column-gutter: 5pt, align: horizon,
  strong(part.column),
  {
    rich(part.prompt)
    if part.options.len() > 0 [ (#part.options.map(option => box(option.at(1))).join(" / "))]
    if part.points != "" [ #box(text(size: 0.85em)[(#part.points)])]
  },
  if part.symbol != none [#h(6pt) #full-size(part.symbol) $=$],
  rect(width: 100%, height: 10mm, stroke: 0.6pt),
  part.unit,
)

// The figure and its tables stand side by side where they fit.
#let exhibits(q) = layout(room => {
  let figure = stack(spacing: 1mm, drawing(q.figure, room.width), text(size: 0.8em, q.caption))
  let items = (figure, ..q.tables.map(data-table))
  let fits = items.map(item => measure(item).width + 6mm).sum() < room.width
  align(center, grid(columns: if fits { items.len() } else { 1 }, gutter: 5mm, align: horizon + center, ..items))
})

#let question(q) = block(breakable: false, width: 100%, below: 0pt, {
  block(below: 0.9em)[#text(size: 1.1em, weight: "bold")[#q.number.#h(0.7em)#q.title] #h(1fr) #q.at("points", default: "")]
  par(justify: true, (q.statement, ..q.conventions).map(rich).join(" "))
  exhibits(q)
  stack(spacing: 3.5mm, ..q.parts.map(answer-line))
  v(12mm)
})
