// Shows the given text and nothing else, to learn whether the fonts can. PDF/A insists on a date.
#set document(date: datetime(year: 2000, month: 1, day: 1))
#sys.inputs.text
