#import "common.typ": *
#import "question.typ": question
#show: styled

#let labels = data.labels
#let colon = if data.language == "en" { ": " } else { "：" }
#set page(paper: paper-size)  // for the blank backs too
#let per-row = 12  // of the table of points

#let entry(label, value) = grid(
  columns: (auto, 1fr), column-gutter: 3pt, align: bottom, inset: (bottom: 3pt),
  label + colon, grid.cell(stroke: (bottom: 0.5pt), strong(value)),
)

#let points-table(questions) = {
  set text(size: 0.9em)
  let columns = (..questions.map(q => (str(q.number), q.sum)), (labels.total, labels.sum))
  for row in columns.chunks(per-row) {
    block(spacing: 2mm, table(
      columns: (auto, ..(1fr,) * calc.min(per-row, columns.len())), rows: (auto, auto, 8mm),
      align: center + horizon, stroke: 0.4pt, inset: (x: 6pt, y: 4pt),
      ..((labels.question, ..row.map(array.first)), (labels.points, ..row.map(array.last)), (labels.score,))
        .enumerate().map(((y, cells)) => cells.enumerate().map(((x, cell)) => table.cell(x: x, y: y, cell))).join(),
    ))
  }
}

#let head(paper) = {
  grid(
    columns: (1fr, auto), column-gutter: 6mm, align: (left + horizon, center + horizon),
    text(size: 17pt, strong(data.title)),
    rect(stroke: 0.8pt, inset: (x: 8pt, y: 6pt), stack(
      spacing: 5pt,
      text(size: 0.85em, if paper.kind == "" { labels.paper } else { strong(paper.kind) }),
      text(font: "DejaVu Sans Mono", size: 12pt, weight: "bold", paper.code),
    )),
  )
  block(above: 5mm, below: 4mm, grid(
    columns: (1fr, 1fr), column-gutter: 8mm, align: bottom,
    entry(labels.name, paper.name), entry(labels.number, paper.number),
  ))
  points-table(paper.questions)
  block(above: 3mm, below: 7mm, text(size: 0.9em, labels.instructions))
}

#for (index, id) in data.order.enumerate() {
  let paper = data.papers.at(id)
  let end = label("end-" + str(index))
  // Each paper starts on a fresh sheet when printed on both sides.
  if index > 0 { pagebreak(to: "odd") }
  set page(
    margin: (x: 17mm, top: 17mm, bottom: 20mm),
    header: align(right, text(size: 9pt, strong(data.draft))),
    footer: context text(size: 9pt)[
      #(labels.paper + " " + paper.code, paper.kind, paper.number).filter(word => word != "").join(" · ")
      #h(1fr) #counter(page).display() / #counter(page).at(end).first()
    ],
  )
  counter(page).update(1)
  head(paper)
  for (place, q) in paper.questions.enumerate() {
    // The first takes what room the heading leaves, rather than leave the heading alone on its page.
    question(if place == 0 { q + (room: 0) } else { q })
    if place == paper.questions.len() - 1 [#metadata(none)#end]
    v(1fr)
  }
}
