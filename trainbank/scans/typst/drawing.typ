// Places things by the layout's millimetres. No position is decided here.
#import "/bank/typst/common.typ": data

#let sizes = data.sizes
#let at(x, y, body) = place(top + left, dx: x * 1mm, dy: y * 1mm, body)
#let within((x, y, w, h), body, alignment: center) = at(x, y, box(width: w * 1mm, height: h * 1mm, align(alignment + horizon, body)))
#let bubble(x, y, ..style) = at(x - sizes.radius, y - sizes.radius, circle(radius: sizes.radius * 1mm, ..style))
#let shown(value) = value.replace("-", "−")

#let corner-squares((x, y, w, h), side) = for (cx, cy) in ((x, y), (x + w, y), (x, y + h), (x + w, y + h)) {
  at(cx - side / 2, cy - side / 2, square(size: side * 1mm, fill: black))
}

// The grids' picture reaches this far beyond the frame.
#let bleed = sizes.corner
#let (frame-width, frame-height) = sizes.frame.slice(2)
