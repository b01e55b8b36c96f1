#import "common.typ": *
#import "question.typ": data-table, exhibits
#show: styled

#let step(s) = block(breakable: false, {
  if s.letter != "" [*(#s.letter)* ]
  rich(s.text)
  if s.table != none { data-table(s.table) }
  let lines = s.equations.map(line => box(inset: (y: 4pt), full-size(line)))
  if lines.len() > 0 { block(above: 0.7em, inset: (left: 1em), par(leading: 1.3em, lines.join([#h(2em, weak: true) ]))) }
})

#for paper in data.papers {
  set page(
    paper: paper-size, margin: (x: 17mm, top: 17mm, bottom: 20mm),
    footer: context text(size: 9pt)[#paper.heading #h(1fr) #counter(page).display()],
  )
  counter(page).update(1)
  block(below: 1em)[#text(size: 15pt, strong(data.title)) #h(1fr) #paper.heading]
  for q in paper.questions {
    block(breakable: false, above: 2em, width: 100%, {
      block(text(size: 1.1em, strong[#q.number. #q.title]))
      par(justify: true, (q.statement, ..q.conventions).map(rich).join(" "))
      exhibits(q)
      for part in q.parts { block(spacing: 0.8em)[*(#part.letter)* #rich(part.prompt)] }
    })
    for (index, method) in q.methods.enumerate() {
      block(sticky: true, above: 1.4em, strong(if index == 0 { data.labels.solution } else { method.title }))
      enum(tight: false, ..method.steps.map(step))
    }
    if q.note.len() > 0 { block(stroke: (left: 0.6pt), inset: 6pt, rich(q.note)) }
  }
}
