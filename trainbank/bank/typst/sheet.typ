#import "common.typ": *
#import "question.typ": question
#show: styled

#let count = data.items.len()
#let columns = calc.ceil(calc.sqrt(count) / if data.questions { 1.5 } else { 1 })
#let width = if data.questions { 176mm } else { 115mm }
#set page(width: columns * (width + 8mm) + 8mm, height: auto, margin: 8mm, fill: white)

#let thumbnail(item) = {
  drawing(item.figure, width)
  text(size: 9pt)[#item.id · #item.code]
}

#grid(
  columns: (width,) * columns, gutter: 8mm, align: if data.questions { top } else { bottom + center },
  ..data.items.map(if data.questions { question } else { thumbnail }),
)
