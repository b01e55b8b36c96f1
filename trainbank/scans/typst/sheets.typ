// Each copy: the picture of its grids, with its own heading, QR code and wording.
#import "/bank/typst/common.typ": full-size, inline, styled
#import "drawing.typ": *
#show: styled

#let labels = data.labels
#let colon = if data.language == "en" { ": " } else { "：" }
#let forms = bytes(data.forms)
#let (width, height) = if data.paper_size == "letter" { (215.9, 279.4) } else { (210, 297) }
#set page(width: width * 1mm, height: height * 1mm, margin: (x: (width - frame-width) / 2 * 1mm, y: (height - frame-height) / 2 * 1mm))

// One line, made smaller if it must be: it may not stray among the bubbles.
#let fitted(rect, body, alignment: left) = within(rect, alignment: alignment, context {
  let size = measure(body)
  let factor = calc.min(1, rect.at(2) * 1mm / (size.width + 0.01mm), rect.at(3) * 1mm / (size.height + 0.01mm))
  if factor == 1 { body } else { scale(factor * 100%, reflow: true, box(width: size.width + 0.1mm, body)) }
})
#let entry(label, value) = [#label#colon#if value == "" { box(width: 32mm, stroke: (bottom: 0.4pt)) } else { strong(value) }]

#let wording(field) = {
  let (x, y, w, h) = field.rect
  let symbol = if field.symbol != none { inline(field.symbol) }
  fitted((x + 2.2, y - 2.2, w - 4.4, 4), text(size: 10pt)[#strong(field.heading)~ #symbol~ #text(size: 8.5pt, field.unit)])
  if field.note != "" { fitted((x + 2.2, y + h - 1.4, w - 4.4, 3), text(size: 8pt, field.note)) }
  for (rect, caption) in field.captions {
    if field.is_choice { fitted(rect, text(size: 9pt, caption)) } else { within(rect, par(leading: 0.4em, text(size: 8pt, caption))) }
  }
  for (rect, value) in field.written { within(rect, text(size: 12pt, shown(value))) }
  for (x, y, _) in field.filled { bubble(x, y, fill: black) }
  if field.formula != none { fitted((x + 4, y + 5, w - 8, h - 10), alignment: center, text(size: 13pt, full-size(field.formula))) }
}

#for (index, sheet) in data.sheets.enumerate() {
  for (number, side) in sheet.enumerate() {
    // Each sheet starts on fresh paper when printed on both sides.
    if number > 0 { pagebreak() } else if index > 0 { pagebreak(to: "odd") }
    at(-bleed, -bleed, box(width: (frame-width + 2 * bleed) * 1mm, height: (frame-height + 2 * bleed) * 1mm, image(forms, format: "pdf", page: side.form, width: 100%)))
    within(sizes.qr, image(bytes(side.qr), format: "svg", width: 100%))
    fitted((7, -3, 143, 7), [#text(size: 15pt, strong(data.title)) #h(3mm) #labels.heading])
    fitted((7, 8, 143, 7), [#entry(labels.name, side.name) #h(4mm) #entry(labels.number, side.number) #h(4mm) #entry(labels.paper, side.paper)])
    within((150, 25, 34, 4), text(size: 9pt, side.place))
    side.fields.map(wording).join()
  }
}
