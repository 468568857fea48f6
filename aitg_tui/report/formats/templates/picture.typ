// A drawing alone on a page one inch wide, so that pixels per inch give its width.
#set page(width: 1in, height: auto, margin: 0pt, fill: none)
#image(bytes(sys.inputs.svg), format: "svg", width: 100%)
