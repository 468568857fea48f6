{# Word's styles, lists and settings. The figures of the paragraph styles are in word/styles.py. #}
{% macro defaults(palette) %}
<w:docDefaults {{ xmlns("w") | safe }}>
<w:rPrDefault><w:rPr>
  <w:rFonts w:asciiTheme="minorHAnsi" w:hAnsiTheme="minorHAnsi" w:eastAsiaTheme="minorEastAsia" w:cstheme="minorBidi"/>
  <w:color w:val="{{ palette.ink | hex }}"/><w:sz w:val="20"/><w:szCs w:val="20"/><w:lang w:val="en-US"/>
</w:rPr></w:rPrDefault>
<w:pPrDefault/>
</w:docDefaults>
{% endmacro %}

{% macro settings() %}
<w:settings {{ xmlns("w") | safe }}>
<w:zoom w:percent="100"/><w:defaultTabStop w:val="567"/>
<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>
<w:themeFontLang w:val="en-US"/>
</w:settings>
{% endmacro %}

{% macro update_fields() %}<w:updateFields {{ xmlns("w") | safe }} w:val="true"/>{% endmacro %}

{% macro no_lists() %}<w:numbering {{ xmlns("w") | safe }}/>{% endmacro %}

{% macro no_fonts() %}<w:fonts {{ xmlns("w") | safe }}/>{% endmacro %}

{% macro list(name, id, palette) %}
{% set format, text, indent = {"numbers": ("decimal", "%1", 30), "letters": ("upperLetter", "%1", 30), "bullets": ("bullet", "•", 14)}[name] %}
<w:numbering {{ xmlns("w") | safe }}>
<w:abstractNum w:abstractNumId="{{ id }}"><w:multiLevelType w:val="multilevel"/>
{% for level in range(3 if format == "bullet" else 1) %}
<w:lvl w:ilvl="{{ level }}">
  <w:start w:val="1"/><w:numFmt w:val="{{ format }}"/><w:lvlText w:val="{{ '–' if level else text }}"/><w:lvlJc w:val="left"/>
  <w:pPr><w:ind w:left="{{ (indent * (level + 1)) | twips }}" w:hanging="{{ indent | twips }}"/></w:pPr>
  <w:rPr><w:color w:val="{{ palette.mid | hex }}"/></w:rPr>
</w:lvl>
{% endfor %}
</w:abstractNum>
<w:num w:numId="{{ id }}"><w:abstractNumId w:val="{{ id }}"/></w:num>
</w:numbering>
{% endmacro %}

{% macro border(side, width, color, space=0) %}
<w:{{ side }} w:val="single" w:sz="{{ (width * 8) | int }}" w:space="{{ space }}" w:color="{{ color | hex }}"/>
{% endmacro %}

{% macro shading(color) %}<w:shd w:val="clear" w:color="auto" w:fill="{{ color | hex }}"/>{% endmacro %}

{% macro frame(style, palette) %}
{% if style.frame == "banner" %}
<w:pBdr>{% for side in ("top", "left", "bottom", "right") %}{{ border(side, 0.5, palette.brand, style.indent) }}{% endfor %}</w:pBdr>
{{ shading(palette.brand) }}
{% elif style.frame == "underline" %}
<w:pBdr>{{ border("bottom", 0.5, palette.dark, 4) }}</w:pBdr>
{% elif style.frame == "overline" %}
<w:pBdr>{{ border("top", 3, palette.brand, 6) }}</w:pBdr>
{% elif style.frame == "hairline" %}
<w:pBdr>{{ border("top", 0.5, palette.grid, 5) }}{{ border("between", 0.5, palette.grid, 5) }}</w:pBdr>
{% elif style.frame == "bar" %}
<w:pBdr>{{ border("left", 2.25, palette.dark, 11) }}</w:pBdr>
{% elif style.frame == "note" %}
<w:pBdr>{{ border("left", 1.5, palette.mid, 7) }}</w:pBdr>{{ shading(palette.wash) }}
{% endif %}
{% endmacro %}

{% macro paragraph_style(file, style, normal) %}
{% set list_name = "" if file.short and style.outline_level is not none else style.list_name %}
<w:style w:type="paragraph" w:styleId="{{ file.style_ids[style.name] }}"
  {%- if style == normal %} w:default="1"{% elif not style.built_in %} w:customStyle="1"{% endif %}>
<w:name w:val="{{ style.name }}"/>
{% if style != normal %}<w:basedOn w:val="{{ file.style_ids[normal.name] }}"/>{% endif %}
{% if style.outline_level is not none %}<w:next w:val="{{ file.style_ids[normal.name] }}"/>{% endif %}
<w:qFormat/>
<w:pPr>
  {% if style.keep_with_next %}<w:keepNext/><w:keepLines/>{% endif %}
  <w:widowControl/>
  {% if list_name %}<w:numPr><w:numId w:val="{{ file.list_ids[list_name] }}"/></w:numPr>{% endif %}
  {{ frame(style, file.palette) }}
  {% if style.name == "toc 1" %}
  <w:tabs><w:tab w:val="left" w:pos="480"/><w:tab w:val="right" w:leader="dot" w:pos="{{ file.width | twips }}"/></w:tabs>
  {% endif %}
  <w:spacing w:before="{{ style.before | twips }}" w:after="{{ style.after | twips }}"
    {%- if style.line %} w:line="{{ style.line | twips }}" w:lineRule="atLeast"{% else %} w:line="240" w:lineRule="auto"{% endif %}/>
  {% if list_name == "bullets" %}
  <w:ind w:left="{{ style.indent | twips }}" w:hanging="280"/>
  {% elif not list_name %}
  <w:ind w:left="{{ style.indent | twips }}" w:right="{{ style.indent | twips if style.frame == 'banner' else 0 }}" w:firstLine="0"/>
  {% endif %}
  <w:jc w:val="{{ 'right' if style.right else 'left' }}"/>
  {% if style.outline_level is not none %}<w:outlineLvl w:val="{{ style.outline_level }}"/>{% endif %}
</w:pPr>
<w:rPr>
  {% if style.bold %}<w:b/><w:bCs/>{% endif %}
  {% if style.capitals %}<w:caps/>{% endif %}
  {% if style.color %}<w:color w:val="{{ file.palette[style.color] | hex }}"/>{% endif %}
  {% if style.capitals %}<w:spacing w:val="12"/>{% endif %}
  <w:sz w:val="{{ (style.size * 2) | int }}"/><w:szCs w:val="{{ (style.size * 2) | int }}"/>
</w:rPr>
</w:style>
{% endmacro %}

{% macro table_style(file, name, padding) %}
<w:style w:type="table" w:customStyle="1" w:styleId="{{ file.style_ids[name] }}"><w:name w:val="{{ name }}"/>
<w:tblPr>
  <w:tblBorders>{{ caller("borders") }}</w:tblBorders>
  <w:tblCellMar>
  {% for side, points in (("top", padding.down), ("left", padding.across), ("bottom", padding.down), ("right", padding.across)) %}
  <w:{{ side }} w:w="{{ points | twips }}" w:type="dxa"/>
  {% endfor %}
  </w:tblCellMar>
</w:tblPr>
{{ caller("cells") }}
</w:style>
{% endmacro %}

{% macro styles(file, paragraph_styles, sheet, padding) %}
{% set palette = file.palette %}
<w:styles {{ xmlns("w") | safe }}>
{% for style in paragraph_styles %}{{ paragraph_style(file, style, sheet.NORMAL) }}{% endfor %}
<w:style w:type="character" w:styleId="{{ file.style_ids[sheet.STRONG] }}">
  <w:name w:val="{{ sheet.STRONG }}"/><w:qFormat/><w:rPr><w:b/><w:bCs/></w:rPr>
</w:style>
{% call(part) table_style(file, sheet.TABLE, padding) %}
  {% if part == "borders" %}
  {{ border("bottom", 0.5, palette.grid) }}{{ border("insideH", 0.5, palette.grid) }}
  {% else %}
  <w:tblStylePr w:type="firstRow">
    <w:tcPr><w:tcBorders>{{ border("bottom", 0.75, palette.dark) }}</w:tcBorders><w:vAlign w:val="bottom"/></w:tcPr>
  </w:tblStylePr>
  {% endif %}
{% endcall %}
{% call(part) table_style(file, sheet.KEY_TABLE, padding) %}
  {% if part == "borders" %}
  {{ border("top", 1.25, palette.dark) }}{{ border("insideH", 4, "FFFFFF") }}{{ border("insideV", 4, "FFFFFF") }}
  {% else %}
  <w:tcPr>{{ shading(palette.wash) }}</w:tcPr>
  {% endif %}
{% endcall %}
</w:styles>
{% endmacro %}
