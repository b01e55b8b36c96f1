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
  columns: (2em, 1fr, auto, if part.form == "formula" { 80mm } else { 44mm }, 11mm), column-gutter: 5pt, align: horizon,
  strong(part.column),
  {
    rich(part.prompt)
    if part.options.len() > 0 [ (#part.options.map(option => box(option.at(1))).join(" / "))]
    if part.points != "" [ #box(text(size: 0.85em)[(#part.points)])]
  },
  if part.symbol != none [#h(6pt) #full-size(part.symbol) $=$],
  rect(width: 100%, height: if part.form == "formula" { 18mm } else { 10mm }, stroke: 0.6pt),
  part.unit,
)

// The figure and its tables stand side by side where they fit.
#let exhibits(q) = layout(room => {
  let width = drawing-width(q.figure, room.width)
  let figure = stack(spacing: 1mm, drawing(q.figure, room.width), text(size: 0.8em, q.caption))
  let tables = q.tables.map(data-table)
  let fits = tables.map(item => measure(item).width + 12mm).sum(default: 0mm) + width <= room.width
  let columns = if fits and tables.len() > 0 { (width, ..tables.map(_ => auto)) } else { 1 }
  align(center, grid(columns: columns, gutter: 5mm, align: horizon + center, figure, ..tables))
})

// Whether it might not fit a page, going by its lines, since measuring would double the time to print.
#let is-long(q) = {
  let lines = (q.statement, ..q.conventions).join().map(piece => if type(piece) == str { piece.len() } else { 8 }).sum() / 100
  lines + 3 * q.parts.len() + q.tables.map(t => t.rows.len() + 3).sum(default: 0) > 28
}

// On one page with its room to work. A very long one breaks between its parts, but never from its figure.
#let question(q) = block(breakable: is-long(q), width: 100%, above: 4mm, below: 0pt, {
  block(breakable: false, sticky: true, width: 100%, {
    block(below: 0.9em)[#text(size: 1.1em, strong[#q.number.#h(0.7em)#q.title]) #h(1fr) #q.at("points", default: "")]
    par(justify: true, (q.statement, ..q.conventions).map(rich).join(" "))
    exhibits(q)
  })
  for part in q.parts { block(breakable: false, spacing: 3.5mm, answer-line(part)) }
  block(breakable: false, height: q.at("room", default: 12) * 1mm, spacing: 0pt)
})
