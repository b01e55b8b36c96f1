#import "common.typ": *
#import "question.typ": question
#show: styled

#let labels = data.labels
#let colon = if data.language == "en" { ": " } else { "：" }

#for (index, paper) in data.papers.enumerate() {
  // Each paper starts on a fresh sheet when printed on both sides.
  if index > 0 { pagebreak(to: "odd") }
  set page(
    paper: "a4", margin: (x: 17mm, top: 17mm, bottom: 20mm),
    footer: context text(size: 9pt)[#labels.paper #paper.code · #labels.number #paper.number #h(1fr) #counter(page).display()],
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
