#import "common.typ": *
#show: styled

#let labels = data.labels
#let colon = if data.language == "en" { ": " } else { "：" }

#let data-table(t) = align(center, {
  set text(size: 0.92em)
  block(below: 0.6em, rich(t.caption))
  table(
    columns: t.header.len(), align: center, stroke: 0.4pt, inset: (x: 7pt, y: 3.5pt),
    ..t.header.map(rich), ..t.rows.map(row => row.map(rich)).join(),
  )
})

#let answer-line(part) = grid(
  columns: (2em, 1fr, auto, 44mm, 11mm), column-gutter: 5pt, align: horizon,
  strong(part.column),
  [#rich(part.prompt) #box(text(size: 0.85em)[(#part.points)])],
  [#h(6pt) #full-size(part.symbol) $=$],
  rect(width: 100%, height: 10mm, stroke: 0.6pt),
  part.unit,
)

#let question(q) = block(breakable: false, width: 100%, below: 0pt, {
  block(below: 0.9em)[#text(size: 1.1em, weight: "bold")[#q.number. #q.title] #h(1fr) #q.points]
  par(justify: true, (q.statement, ..q.conventions).map(rich).join(" "))
  let figure = scale(84%, reflow: true, image(bytes(q.figure), format: "svg"))
  align(center, grid(
    columns: 1 + q.tables.len(), column-gutter: 6mm, align: horizon,
    figure, ..q.tables.map(data-table),
  ))
  stack(spacing: 2mm, ..q.parts.map(answer-line))
  v(12mm)
})

#for (index, paper) in data.papers.enumerate() {
  // Each paper starts on a fresh sheet when printed on both sides.
  if index > 0 { pagebreak(to: "odd") }
  set page(
    paper: "a4", margin: (x: 17mm, top: 17mm, bottom: 20mm),
    footer: context text(size: 9pt)[#labels.paper #paper.code #h(1fr) #paper.number #h(1fr) #counter(page).display()],
  )
  counter(page).update(1)
  align(center, text(size: 17pt, weight: "bold", data.title))
  grid(
    columns: (1fr, auto, auto, auto), column-gutter: 7mm,
    [#labels.name#colon#strong(paper.name)],
    [#labels.number#colon#strong(paper.number)],
    [#labels.paper#colon#strong(paper.code)],
    labels.total,
  )
  block(stroke: (y: 0.5pt), inset: (y: 6pt), width: 100%, below: 7mm, text(size: 0.88em, labels.instructions))
  for q in paper.questions {
    question(q)
    v(1fr)
  }
}
