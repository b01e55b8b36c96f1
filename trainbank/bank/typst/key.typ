#import "common.typ": *
#show: styled

#set page(
  paper: paper-size, margin: (x: 15mm, y: 17mm),
  footer: text(size: 9pt)[#data.title · #data.labels.key #h(1fr) #data.exam],
)
#text(size: 15pt, strong[#data.title · #data.labels.key])

#set text(size: 9.5pt)
#data.labels.note

// A formula takes the rest of its row, and at least half a row.
#let cells(answers) = {
  let free = 4
  for a in answers {
    if a.is_formula and free == 1 { ([], []); free = 4 }
    let span = if a.is_formula { free } else { 1 }
    (strong(a.column), grid.cell(colspan: 2 * span - 1)[#full-size(a.value) #a.unit])
    free = if span == free { 4 } else { free - span }
  }
}

#for paper in data.papers {
  block(breakable: false, width: 100%, stroke: (top: 0.4pt), inset: (top: 6pt), above: 8pt, {
    block(below: 5pt)[#strong(paper.code) #h(1em) #(paper.kind, paper.number, paper.name).filter(word => word != "").join(h(1em))]
    grid(
      columns: (auto, 1fr) * 4, column-gutter: 6pt, align: horizon, inset: (y: 8pt),
      ..cells(paper.answers),
    )
  })
}
