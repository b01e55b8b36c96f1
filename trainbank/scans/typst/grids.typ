// What is the same on every copy of a page: corner marks, anchors, boxes and bubbles.
#import "/bank/typst/common.typ": styled
#import "drawing.typ": *
#show: styled
#set page(width: (frame-width + 2 * bleed) * 1mm, height: (frame-height + 2 * bleed) * 1mm, margin: bleed * 1mm, fill: none)

#for fields in data.pages {
  page({
    corner-squares(sizes.frame, sizes.corner)
    within(sizes.tint, rect(width: 100%, height: 100%, fill: luma(85%)))
    within((7, 18, 143, 12), alignment: left, par(leading: 0.5em, text(size: 8.5pt, data.labels.instructions)))
    for field in fields {
      corner-squares(field.rect, sizes.anchor)
      for (x, y, w, h) in field.boxes { at(x, y, rect(width: w * 1mm, height: h * 1mm, stroke: 0.22mm)) }
      for (x, y, value) in field.bubbles {
        bubble(x, y, stroke: 0.25mm)
        if field.is_lettered {
          let label = if value == "." { move(dy: 0.4mm, circle(radius: 0.3mm, fill: luma(35%))) } else { shown(value) }
          within((x - 2, y - 2, 4, 4), text(font: "Noto Sans CJK SC", size: 5.5pt, fill: luma(35%), label))
        }
      }
    }
  })
}
