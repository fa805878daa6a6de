// One drawing, fitted to an A3 sheet.
#let data = json(bytes(sys.inputs.data))
#set document(title: data.title)
#set text(lang: data.lang)
#set page("a3", flipped: data.wide, margin: 8mm)
#image(bytes(data.svg), format: "svg", width: 100%, height: 100%, fit: "contain")
