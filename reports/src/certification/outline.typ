// Sets an outline. Its strings come in as JSON and are never evaluated, so none can be markup.
#let outline = json(bytes(sys.inputs.outline))

#let ink = rgb("1b2330")
#let grey = rgb("555555")
#let rule = 0.4pt + rgb("c9ced6")
#let tones = (pass: rgb("17713a"), fail: rgb("b81f28"), inconclusive: rgb("8f5a00"), error: rgb("6f3bb5"))

#set document(title: outline.title + " " + outline.number, date: none)
#set text(font: "Libertinus Serif", size: 10.5pt, lang: "en", hyphenate: false, ligatures: false)
#set par(leading: 0.55em, spacing: 0.8em)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 22mm, bottom: 20mm),
  header: if outline.notice != none {
    block(width: 100%, inset: 4pt, fill: rgb("ffe58a"), align(center, strong(outline.notice)))
  },
  footer: text(8.5pt, grey, {
    outline.number
    h(1fr)
    context [Page #counter(page).display() of #counter(page).final().first()]
  }),
)
#show heading: it => block(
  above: (0pt, 17pt, 13pt, 12pt).at(it.level - 1),
  below: 7pt,
  sticky: true,
  text((15pt, 13pt, 11pt, 10pt).at(it.level - 1), ink, it.body),
)

// Lets a long word break after its punctuation, or anywhere, and adds no character to it.
#let breakable(string) = {
  show regex("[^\\s]{24,}"): word => word.text.matches(regex("[^._/]{1,16}[._/]?|[._/]")).map(piece => box(piece.text)).join()
  string
}

#let cell(entry, size) = {
  let body = breakable(entry.text)
  if entry.code {
    text(font: "DejaVu Sans Mono", size: size, body)
  } else if entry.tone in tones.keys() {
    text(tones.at(entry.tone), weight: "semibold", body)
  } else {
    body
  }
}

#let ruled = table.with(stroke: (x: none, top: none, bottom: rule), inset: (x: 4pt, y: 3.6pt))

#let draw = (
  heading: it => {
    if it.level == 1 { pagebreak(weak: true) }
    heading(level: it.level, bookmarked: it.level < 4, breakable(it.text))
  },
  paragraph: it => par(breakable(it.text)),
  statement: it => {
    let tone = tones.at(it.tone)
    block(width: 100%, inset: 9pt, fill: tone.lighten(93%), stroke: (left: 3pt + tone), breakable: false, {
      text(12.5pt, tone, strong(it.text))
      for line in it.details { linebreak(); line }
    })
  },
  list: it => list(..it.items.map(breakable)),
  facts: it => block(breakable: it.rows.len() > 10 or it.rows.any(row => row.at(1).text.len() > 600), text(10pt, ruled(
    columns: (23%, 77%),
    ..it.rows.map(((name, value)) => (text(grey, breakable(name)), cell(value, 8pt))).flatten(),
  ))),
  table: it => text(8.5pt, ruled(
    columns: it.columns.map(column => column.width * 1%),
    table.header(..it.columns.map(column => table.cell(stroke: (bottom: 0.8pt + ink), strong(column.title)))),
    ..it.rows.map(row => if "group" in row {
      let title = table.cell(colspan: it.columns.len(), fill: rgb("f1f3f6"), emph(breakable(row.group)))
      table.header(level: 2, repeat: false, title)
    } else {
      let whole = row.cells.all(entry => entry.text.len() < 600)
      row.cells.map(entry => table.cell(breakable: not whole, cell(entry, 6.8pt)))
    }).flatten(),
  )),
  signatures: it => block(breakable: false, for party in it.parties {
    let field(name) = grid.cell(stroke: (top: 0.5pt), inset: (top: 3pt), text(8.5pt, grey, name))
    v(24pt)
    grid(columns: (23%, 3fr, 2fr, 3fr), column-gutter: 8pt, move(dy: -9pt, strong(party)), ..("Name", "Date", "Signature").map(field))
  }),
  lines: it => block(breakable: false, table(columns: 100%, rows: 17pt, stroke: (x: none, top: none, bottom: rule), ..range(it.count).map(_ => none))),
)

#block(width: 100%, stroke: (bottom: 1.2pt + ink), inset: (bottom: 9pt), below: 12pt, {
  par(text(grey, outline.number))
  par(text(22pt, ink, strong(outline.title)))
  par(text(14pt, breakable(outline.subject)))
})
#for it in outline.blocks { draw.at(it.kind)(it) }
