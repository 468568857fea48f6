{# What slides, layouts and charts share. `deck` gives the colors by role, and the scale of our points. #}
{% macro color(deck, role, opacity=none) %}
{% set chosen = deck.colors[role] %}
{% set tag = "srgbClr" if chosen.name.startswith("#") else "schemeClr" %}
<a:{{ tag }} val="{{ chosen.name | hex if tag == 'srgbClr' else chosen.name }}">
{# A tint keeps its color's saturation, and would glare. #}
{% if chosen.brightness > 0.1 and chosen.name not in ("tx1", "bg1") %}<a:satMod val="55000"/>{% endif %}
{% if chosen.brightness %}<a:lumMod val="{{ ((1 - chosen.brightness | abs) * 100000) | round | int }}"/>{% endif %}
{% if chosen.brightness > 0 %}<a:lumOff val="{{ (chosen.brightness * 100000) | round | int }}"/>{% endif %}
{% if opacity is not none %}<a:alpha val="{{ (opacity * 100000) | round | int }}"/>{% endif %}
</a:{{ tag }}>
{% endmacro %}

{% macro fill(deck, role, opacity=none) %}
{% if role %}<a:solidFill>{{ color(deck, role, opacity) }}</a:solidFill>{% else %}<a:noFill/>{% endif %}
{% endmacro %}

{% macro line(deck, role, width=0.75, tag="ln", dash="") %}
<a:{{ tag }} w="{{ (width * deck.scale) | emu }}">{{ fill(deck, role) }}{% if dash %}<a:prstDash val="{{ dash }}"/>{% endif %}</a:{{ tag }}>
{% endmacro %}

{% macro hundredths(deck, size) %}{{ (size * deck.scale * 10 + 0.001) | int * 10 }}{% endmacro %}

{% macro frame(deck, left, top, width, height, tag="a:xfrm") %}
<{{ tag }}>
<a:off x="{{ (left * deck.scale) | emu }}" y="{{ (top * deck.scale) | emu }}"/>
<a:ext cx="{{ (width * deck.scale) | emu }}" cy="{{ (height * deck.scale) | emu }}"/>
</{{ tag }}>
{% endmacro %}

{% macro rectangle(deck, number, name, left, top, width, height, role, opacity=none) %}
<p:sp>
<p:nvSpPr><p:cNvPr id="{{ number }}" name="{{ name }}"/><p:cNvSpPr/><p:nvPr/></p:nvSpPr>
<p:spPr>
  {{ frame(deck, left, top, width, height) }}<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>
  {{ fill(deck, role, opacity) }}<a:ln><a:noFill/></a:ln>
</p:spPr>
</p:sp>
{% endmacro %}
