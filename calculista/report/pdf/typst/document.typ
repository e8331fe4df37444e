// Builds a memorial from document.json. Each node there names one of the functions below, and all
// else in it is data, so nothing that a user wrote is ever run.

#let data = json("document.json")

#let alignments = (
  left: left, center: center, right: right, top: top, horizon: horizon, bottom: bottom,
)

// JSON has no lengths, colours or alignments, so they are told by their type or their name.
#let convert(name, value) = {
  if name in ("fill", "paint") { rgb(value) }
  else if name in ("align", "edge", "baseline") and type(value) == array { value.map(each => alignments.at(each)).sum() }
  else if name == "spacing" { 100% + value * 1pt }
  else if type(value) == float { value * 1pt }
  else if type(value) == array { value.map(each => convert(name, each)) }
  else if type(value) == dictionary {
    value.pairs().map(((key, each)) => (key, convert(key, each))).to-dict()
  } else { value }
}

#let options = convert("", data.options)
#let margin = convert("", data.margin)
#let page-height = 297mm

// Typst lets an unbreakable block run off the page, so one that may be too tall is measured.
#let whole-if-it-fits(body, named) = {
  let outer = (above: named.remove("above", default: 0pt), below: named.remove("below", default: 0pt))
  outer.sticky = named.remove("sticky", default: false)
  let _ = named.remove("breakable")
  block(..outer, layout(room => {
    let height = measure(block(..named, body), width: room.width).height
    block(..named, breakable: height > 0.9 * (page-height - margin.top - margin.bottom), body)
  }))
}

#let logo(file, width: 0pt, height: 0pt) = context {
  let size = measure(image(file))
  let natural = if file.ends-with(".png") { 0.75 } else { 1 } // CSS has 96 pixels to the inch.
  box(image(file, width: size.width * calc.min(natural, width / size.width, height / size.height)))
}

// Letters are one line of no height, laid over the picture at the `origin` of its y axis.
#let drawing(source, ..letters, width: 0pt, height: 0pt, above: 0pt, below: 0pt, baseline: 0pt, origin: 0pt) = box(
  width: width,
  height: above + height + below,
  baseline: baseline + below,
  {
    if source != "" {
      place(top + left, dy: above, image(bytes(source), format: "svg", width: width, height: height, fit: "stretch"))
    }
    if letters.pos() != () {
      set text(top-edge: 0pt, bottom-edge: 0pt, weight: "regular", tracking: 0pt, spacing: 100%)
      place(top + left, dy: above + origin, block(width: 2 * width, letters.pos().join()))
    }
  },
)

// These take their children joined into one body.
#let containers = (
  sequence: body => body,
  text: text,
  block: block,
  box: box,
  cell: grid.cell,
  highlight: highlight,
  align: (body, align: left) => std.align(align, body),
  at-least: (body, height: 0pt) => grid(columns: (0pt, 1fr), block(height: height), body),
  marker: body => h(-1.5em) + box(width: 1.5em, align(right, body + h(0.35em))),
  margin-box: (body, edge: top, dx: 0pt, align: left, ..size) => place(
    edge + left, dx: dx, block(..size, std.align(align, body)),
  ),
)

// These take their children one by one.
#let others = (
  grid: grid,
  header: grid.header,
  drawing: drawing,
  logo: logo,
  gap: (width: 0pt) => h(width),
  leader: () => box(width: 1fr, inset: (x: 0.2em), align(right, repeat(justify: false)[.])),
  page-break: () => colbreak(weak: true),
  anchor: name => [#metadata(none)#label(name)],
  link: (name, ..body) => link(label(name), body.pos().join()),
  bookmark: (title, level: 1) => heading(level: level, bookmarked: true, title),
  room: (..size) => place(top + left, [#metadata(size.named())<room.for.a.stamp>]),
  page: () => context str(here().page()),
  pages: () => context str(counter(page).final().first()),
  page-of: name => context str(locate(label(name)).page()),
)

// A node's children are texts, or the numbers of earlier nodes.
#let (body, first-margins, margins) = {
  let built = ()
  for (kind, number, ..children) in data.remove("nodes") {
    let named = options.at(number)
    let parts = ()
    for child in children { parts.push(if type(child) == str { child } else { built.at(child) }) }
    built.push(if kind in others { others.at(kind)(..named, ..parts) } else {
      let body = parts.join(default: [])
      if named.at("breakable", default: true) == none { whole-if-it-fits(body, named) }
      else { containers.at(kind)(..named, body) }
    })
  }
  (built.at(data.body), built.at(data.first-margins), built.at(data.margins))
}

#set document(title: data.title, author: data.authors)
#set text(font: data.font, lang: data.language, fallback: false, hyphenate: false, overhang: false)
#set par(leading: 0pt, spacing: 0pt, linebreaks: "simple")
#set block(spacing: 0pt)
#show heading: none

#set page(
  paper: "a4",
  margin: margin,
  foreground: context if here().page() == 1 { first-margins } else { margins },
)

// The manifest lists the rooms for stamps, measured from the bottom left as a PDF does.
#let rooms() = query(<room.for.a.stamp>).map(room => {
  let (page, x, y) = room.location().position()
  let (width, height) = room.value
  let corners = (x, page-height - y - height, x + width, page-height - y)
  (page: page - 1, box: corners.map(each => calc.round(each.pt(), digits: 2)))
})

#body

#for each in data.attachments {
  if "file" in each { pdf.attach(each.name, read(each.file, encoding: none), ..each.options) }
  else {
    context pdf.attach(
      each.name,
      bytes(each.around-rooms.join(json.encode(rooms(), pretty: false))),
      ..each.options,
    )
  }
}
