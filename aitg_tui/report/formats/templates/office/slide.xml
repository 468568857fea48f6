{# The XML of what slides/pieces.py describes. A passage states all its settings, so that it is as tall as was measured. #}
{% from "drawing.xml" import color, fill, frame, hundredths, line, rectangle %}

{% macro run_settings(deck, passage, tag, bold, role) %}
<a:{{ tag }} lang="en-US" sz="{{ hundredths(deck, passage.font.size) }}" b="{{ bold | int }}" cap="none">{{ fill(deck, role) }}</a:{{ tag }}>
{% endmacro %}

{% macro runs(deck, passage, text, bold, role) %}
{% for piece in text.split("\n") %}
{% if not loop.first %}<a:br>{{ run_settings(deck, passage, "rPr", bold, role) }}</a:br>{% endif %}
{% if piece %}<a:r>{{ run_settings(deck, passage, "rPr", bold, role) }}<a:t>{{ piece }}</a:t></a:r>{% endif %}
{% endfor %}
{% endmacro %}

{% macro paragraph(deck, passage, is_first=true, indent=0, align="l") %}
{% set margin = (indent * deck.scale) | emu if passage.bullet else 0 %}
<a:p>
<a:pPr marL="{{ margin }}" indent="{{ -margin }}" algn="{{ 'r' if passage.right else align }}" rtl="0">
  <a:lnSpc><a:spcPct val="100000"/></a:lnSpc>
  <a:spcBef><a:spcPts val="{{ 0 if is_first else hundredths(deck, passage.space_before) }}"/></a:spcBef>
  <a:spcAft><a:spcPts val="0"/></a:spcAft>
  {% if passage.bullet %}<a:buClr>{{ color(deck, "mid") }}</a:buClr><a:buFont typeface="Arial"/><a:buChar char="•"/>{% else %}<a:buNone/>{% endif %}
</a:pPr>
{% for text, bold, role in passage.runs() %}{{ runs(deck, passage, text, bold, role) }}{% endfor %}
{{ run_settings(deck, passage, "endParaRPr", passage.font.bold, passage.color) }}
</a:p>
{% endmacro %}

{% macro shape_head(number, name, identity) %}
<p:nvSpPr>
<p:cNvPr id="{{ number }}" name="{{ name }}"/>
{% if identity is none %}
<p:cNvSpPr txBox="1"/><p:nvPr/>
{% else %}
<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr><p:ph{{ identity | xmlattr }}/></p:nvPr>
{% endif %}
</p:nvSpPr>
{% endmacro %}

{% macro placeholder(deck, number, name, identity, text, size, field) %}
{% set settings %}<a:rPr lang="en-US"{% if size %} sz="{{ hundredths(deck, size) }}"{% endif %}/>{% endset %}
<p:spTree {{ xmlns("a", "p") | safe }}><p:sp>
{{ shape_head(number, name, identity) }}
<p:spPr/>
<p:txBody><a:bodyPr/><a:lstStyle/><a:p>
{% if field %}
<a:fld id="{B6F15528-21DE-4FAA-801E-634DDDAF4B2B}" type="{{ field }}">{{ settings }}<a:t>{{ text }}</a:t></a:fld>
{% else %}
{% for piece in text.split("\n") %}{% if not loop.first %}<a:br>{{ settings }}</a:br>{% endif %}<a:r>{{ settings }}<a:t>{{ piece }}</a:t></a:r>{% endfor %}
{% endif %}
</a:p></p:txBody>
</p:sp></p:spTree>
{% endmacro %}

{% macro text(deck, number, piece, identity, indent) %}
{% set box, inset = piece.box, (piece.padding * deck.scale) | emu %}
<p:spTree {{ xmlns("a", "p") | safe }}>
<p:sp>
{{ shape_head(number, piece.role | capitalize, identity) }}
<p:spPr>
  {{ frame(deck, box.left, box.top, box.width, box.height) }}<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>
  {{ fill(deck, "wash" if piece.padding else "") }}
</p:spPr>
<p:txBody>
  <a:bodyPr vert="horz" wrap="square" lIns="{{ inset }}" tIns="{{ inset }}" rIns="{{ inset }}" bIns="{{ inset }}" numCol="1" anchor="t"><a:normAutofit/></a:bodyPr>
  <a:lstStyle/>
  {% for passage in piece.passages %}{{ paragraph(deck, passage.signs_held(box.width - 2 * piece.padding), loop.first, indent) }}{% endfor %}
</p:txBody>
</p:sp>
{% if piece.role in ("card", "aside") %}
{{ rectangle(deck, number + 1, "Rule", box.left, box.top - 2.5, box.width, 2.5, "emphasis") }}
{% elif piece.role == "own words" %}
{{ rectangle(deck, number + 1, "Bar", box.left - 4, box.top, 4, box.height, "emphasis") }}
{% endif %}
</p:spTree>
{% endmacro %}

{% macro table_cell(deck, cell, padding, row) %}
{% set across, down = 0 if cell.is_lane else (padding.across * deck.scale) | emu, (padding.down * deck.scale) | emu %}
<a:tc{% if cell.span > 1 %} gridSpan="{{ cell.span }}"{% elif cell.span == 0 %} hMerge="1"{% endif %}>
<a:txBody><a:bodyPr/><a:lstStyle/>{{ paragraph(deck, cell.passage, align="ctr" if cell.is_lane else "l") }}</a:txBody>
<a:tcPr marL="{{ across + (cell.inset * deck.scale) | emu }}" marR="{{ across }}" marT="{{ down }}" marB="{{ down }}" anchor="{{ 'b' if row == 0 else 'ctr' }}">
  {% for side in ("lnL", "lnR") %}{{ line(deck, "ground" if cell.is_lane else "", 1, side) }}{% endfor %}
  {% for side, edge in (("lnT", row), ("lnB", row + 1)) %}
  {% if edge == 0 %}{{ line(deck, "", 0, side) }}
  {% elif edge == 1 %}{{ line(deck, "emphasis", 1.25, side) }}
  {% elif cell.is_lane %}{{ line(deck, "ground", 6, side) }}
  {% else %}{{ line(deck, "grid", 0.75, side) }}{% endif %}
  {% endfor %}
  {{ fill(deck, cell.fill) if cell.heat is none else fill(deck, "mid", 0.06 + 0.54 * cell.heat) }}
</a:tcPr>
</a:tc>
{% endmacro %}

{% macro table(deck, number, piece, padding) %}
<p:spTree {{ xmlns("a", "p") | safe }}><p:graphicFrame>
<p:nvGraphicFramePr>
  <p:cNvPr id="{{ number }}" name="Table" descr="{{ piece.title }}"/>
  <p:cNvGraphicFramePr><a:graphicFrameLocks noGrp="1"/></p:cNvGraphicFramePr><p:nvPr/>
</p:nvGraphicFramePr>
{{ frame(deck, piece.box.left, piece.box.top, piece.box.width, piece.box.height, "p:xfrm") }}
<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/table"><a:tbl>
<a:tblPr firstRow="1"/>
<a:tblGrid>{% for width in piece.widths %}<a:gridCol w="{{ (width * deck.scale) | emu }}"/>{% endfor %}</a:tblGrid>
{% for row in piece.rows %}
{% set index = loop.index0 %}
<a:tr h="{{ (row.height * deck.scale) | emu }}">{% for cell in row.cells %}{{ table_cell(deck, cell, padding, index) }}{% endfor %}</a:tr>
{% endfor %}
</a:tbl></a:graphicData></a:graphic>
</p:graphicFrame></p:spTree>
{% endmacro %}
