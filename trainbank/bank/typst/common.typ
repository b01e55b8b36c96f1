// What the papers and the key share. Strings from the data are shown, never evaluated.
#let data = json(bytes(sys.inputs.data))

#let styled(body) = {
  let traditional = data.language == "zh-hant"
  let chinese = if traditional { "Noto Sans CJK TC" } else { "Noto Sans CJK SC" }
  let english = data.language == "en"
  set document(title: data.title)
  set text(
    font: (if english { "Libertinus Serif" } else { (name: "Libertinus Serif", covers: "latin-in-cjk") }, chinese),
    size: if english { 11pt } else { 10.5pt },
    lang: if english { "en" } else { "zh" },
    region: if english { "GB" } else if traditional { "TW" } else { "CN" },
  )
  set par(leading: 0.72em)
  show regex("r/min|\\d+′?–\\d+′?"): box
  show regex("^ [=+>] "): sign => [~#sign.text.trim()~]
  // The Chinese font has no bold, so an outline thickens it.
  show strong: it => {
    show regex("\\p{Han}+"): han => context text(stroke: 0.028em + text.fill, han)
    it
  }
  body
}

#let paper-size = if data.at("size", default: "a4") == "letter" { "us-letter" } else { "a4" }

// At its usual size, or smaller if it must be. The size is read from the SVG, as measuring it is slow.
#let drawing-width(svg, room) = {
  let (width, height) = svg.match(regex(" width=\"([\\d.]+)\" height=\"([\\d.]+)\"")).captures.map(float)
  calc.min(width * 0.65pt, room, 80mm * width / height)
}
#let drawing(svg, room) = image(bytes(svg), format: "svg", width: drawing-width(svg, room))

// A node of the formula tree is (tag, text) or (tag, children).
#let formula(node) = {
  let (tag, content) = node
  if tag == "mi" { return math.italic(symbol(content)) }
  if tag == "mo" { return [#symbol(content)] }
  if tag == "mn" { return [#content] }
  if tag == "mtext" { return math.upright(text(content)) }
  let items = content.map(formula)
  if tag == "mfrac" { math.frac(..items) }
  else if tag == "msub" { math.attach(items.at(0), br: items.at(1)) }
  else if tag == "msup" { math.attach(items.at(0), tr: items.at(1)) }
  else if tag == "msubsup" { math.attach(items.at(0), br: items.at(1), tr: items.at(2)) }
  else if tag == "fenced" { $(#items.join())$ }
  else { items.join() }
}

#let inline(node) = box(math.equation(formula(node)))
#let full-size(node) = math.equation(math.display(formula(node)))
#let rich(pieces) = pieces.map(piece => if type(piece) == str { piece } else { inline(piece) }).join()
