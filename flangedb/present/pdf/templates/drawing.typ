// One drawing, on an A3 sheet. It has margins of its own; any more would spoil its scale.
#let data = json(bytes(sys.inputs.data))
#set document(title: data.title)
#set text(lang: data.lang)
#set page("a3", flipped: data.wide, margin: 0mm)
#image(bytes(data.svg), format: "svg", width: 100%, height: 100%, fit: "contain")
