{# The XML of what word/content.py describes. #}
{% macro field_mark(kind) %}<w:r><w:fldChar w:fldCharType="{{ kind }}"/></w:r>{% endmacro %}

{% macro field_start(instruction) %}
{{ field_mark("begin") }}<w:r><w:instrText xml:space="preserve"> {{ instruction }} </w:instrText></w:r>{{ field_mark("separate") }}
{% endmacro %}

{% macro words(file, text, strong=false, size=none) %}
{% for piece, right_to_left in text | by_direction %}
<w:r>
{% if strong or size or right_to_left %}
<w:rPr>
  {% if strong %}<w:rStyle w:val="{{ file.style_ids['Strong'] }}"/>{% endif %}
  {% if size %}<w:sz w:val="{{ (size * 2) | int }}"/><w:szCs w:val="{{ (size * 2) | int }}"/>{% endif %}
  {% if right_to_left %}<w:rtl/>{% endif %}
</w:rPr>
{% endif %}
{% for line in piece.split("\n") %}{% if not loop.first %}<w:br/>{% endif %}<w:t xml:space="preserve">{{ line }}</w:t>{% endfor %}
</w:r>
{% endfor %}
{% endmacro %}

{% macro runs(file, items, size=none) %}
{% for run in items %}
{% if run.field %}{{ field_start(run.field) }}{% endif %}
{{ words(file, run.text, run.strong, size) }}
{% if run.field %}{{ field_mark("end") }}{% endif %}
{% endfor %}
{% endmacro %}

{% macro drawing(picture) %}
{% set size %}cx="{{ picture.width | emu }}" cy="{{ picture.height | emu }}"{% endset %}
<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">
<wp:extent {{ size }}/>
<wp:docPr id="{{ picture.number }}" name="{{ picture.name }}" descr="{{ picture.alt }}"/>
<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>
<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>
  <pic:nvPicPr><pic:cNvPr id="0" name="{{ picture.name }}"/><pic:cNvPicPr/></pic:nvPicPr>
  <pic:blipFill>
    <a:blip r:embed="{{ picture.png_id }}">
    {% if picture.svg_id %}
    <a:extLst><a:ext uri="{96DAC541-7B7A-43D3-8B79-37D633B846F1}">
      <asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="{{ picture.svg_id }}"/>
    </a:ext></a:extLst>
    {% endif %}
    </a:blip>
    <a:stretch><a:fillRect/></a:stretch>
  </pic:blipFill>
  <pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {{ size }}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>
</pic:pic></a:graphicData></a:graphic>
</wp:inline></w:drawing></w:r>
{% endmacro %}

{% macro anchor(bookmark) %}_Toc9000{{ "%05d" | format(bookmark) }}{% endmacro %}

{% macro paragraph(file, item) %}
<w:p>
<w:pPr>
  <w:pStyle w:val="{{ file.style_ids[item.style.name] }}"/>
  {% if item.keep_with_next %}<w:keepNext/>{% endif %}
  {% if item.new_page %}<w:pageBreakBefore/>{% endif %}
  {% if item.list_name %}<w:numPr><w:ilvl w:val="0"/><w:numId w:val="{{ file.list_ids[item.list_name] }}"/></w:numPr>{% endif %}
  {% if item.space_before %}<w:spacing w:before="{{ item.space_before | twips }}"/>{% endif %}
  {% if item.right %}<w:jc w:val="right"/>{% endif %}
</w:pPr>
{% if item.bookmark %}<w:bookmarkStart w:id="{{ 9000 + item.bookmark }}" w:name="{{ anchor(item.bookmark) }}"/>{% endif %}
{% if item.picture %}{{ drawing(item.picture) }}{% endif %}
{{ runs(file, item.runs, item.size) }}
{% if item.bookmark %}<w:bookmarkEnd w:id="{{ 9000 + item.bookmark }}"/>{% endif %}
</w:p>
{% endmacro %}

{% macro table(file, item) %}
<w:tbl>
<w:tblPr>
  <w:tblStyle w:val="{{ file.style_ids[item.style_name] }}"/>
  <w:tblW w:w="{{ item.widths | sum | twips }}" w:type="dxa"/><w:tblLayout w:type="fixed"/>
  <w:tblLook w:val="0620" w:firstRow="1" w:lastRow="0" w:firstColumn="0" w:lastColumn="0" w:noHBand="1" w:noVBand="1"/>
  <w:tblCaption w:val="{{ item.title | truncate(200) }}"/>
</w:tblPr>
<w:tblGrid>{% for width in item.widths %}<w:gridCol w:w="{{ width | twips }}"/>{% endfor %}</w:tblGrid>
{% for row in item.rows %}
<w:tr>
<w:trPr>{% if not row.may_split %}<w:cantSplit/>{% endif %}{% if loop.first %}<w:tblHeader/>{% endif %}</w:trPr>
{% for cell in row.cells %}
<w:tc>
<w:tcPr>
  <w:tcW w:w="{{ item.widths[loop.index0] | twips }}" w:type="dxa"/>
  {% if cell.fill %}<w:shd w:val="clear" w:color="auto" w:fill="{{ cell.fill | hex }}"/>{% endif %}
  {% if cell.inset %}<w:tcMar><w:left w:w="{{ cell.left_padding | twips }}" w:type="dxa"/></w:tcMar>{% endif %}
</w:tcPr>
{% for part in cell.paragraphs %}{{ paragraph(file, part) }}{% endfor %}
</w:tc>
{% endfor %}
</w:tr>
{% endfor %}
</w:tbl>
{% endmacro %}

{% macro body(file, items) %}
<w:body {{ xmlns("w", "wp", "a", "pic", "r") | safe }}>
{% for item in items %}{{ table(file, item) if item.rows is defined else paragraph(file, item) }}{% endfor %}
</w:body>
{% endmacro %}

{% macro contents(file, heading, entries, style) %}
<w:body {{ xmlns("w") | safe }}>
{{ paragraph(file, heading) }}
<w:sdt>
<w:sdtPr><w:docPartObj><w:docPartGallery w:val="Table of Contents"/><w:docPartUnique/></w:docPartObj></w:sdtPr>
<w:sdtContent>
{% for entry in entries %}
<w:p>
<w:pPr>
  <w:pStyle w:val="{{ file.style_ids[style.name] }}"/>
  <w:tabs><w:tab w:val="left" w:pos="480"/><w:tab w:val="right" w:leader="dot" w:pos="{{ file.width | twips }}"/></w:tabs>
</w:pPr>
{% if loop.first %}{{ field_start('TOC \\o "1-1" \\h \\z \\u') }}{% endif %}
<w:hyperlink w:anchor="{{ anchor(entry.bookmark) }}" w:history="1">
  {{ words(file, entry.number) }}<w:r><w:tab/></w:r>{{ words(file, entry.title) }}<w:r><w:tab/></w:r>
  {{ field_start("PAGEREF " ~ anchor(entry.bookmark) ~ " \\h") }}{{ words(file, entry.page | string) }}{{ field_mark("end") }}
</w:hyperlink>
{% if loop.last %}{{ field_mark("end") }}{% endif %}
</w:p>
{% endfor %}
</w:sdtContent>
</w:sdt>
</w:body>
{% endmacro %}

{# A line of a header or footer, with a part at each end. #}
{% macro margin_line(file, left, right) %}
<w:body {{ xmlns("w", "wp", "a", "pic", "r") | safe }}><w:p>
<w:pPr>
  <w:pStyle w:val="{{ file.style_ids[left.style.name] }}"/>
  <w:tabs><w:tab w:val="right" w:pos="{{ file.width | twips }}"/></w:tabs>
</w:pPr>
{% if left.picture %}{{ drawing(left.picture) }}{% endif %}
{{ runs(file, left.runs) }}<w:r><w:tab/></w:r>{{ runs(file, right) }}
</w:p></w:body>
{% endmacro %}
