"""Another program's model becomes an ordinary project file.

A reader for each format (`ftool`, `sap2000` and `dxf`) fills one `ForeignModel`, or refuses what it
does not understand. `writing` turns any such model into a project's text, and lists under
[unsettled] what the source did not say. `importer` joins those steps, and applies the answers.
"""
