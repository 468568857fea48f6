{# The XML of what slides/plots.py describes. #}
{% from "drawing.xml" import fill, hundredths, line %}

{% macro type(deck, size, role, tag="defRPr") %}<a:{{ tag }} sz="{{ hundredths(deck, size) }}" b="{{ (role == "on_dark") | int }}">{{ fill(deck, role) }}</a:{{ tag }}>{% endmacro %}

{% macro lettering(deck, size, role, degrees=0) %}
<c:txPr><a:bodyPr rot="{{ degrees * 60000 }}" vert="horz"/><a:lstStyle/><a:p><a:pPr>{{ type(deck, size, role) }}</a:pPr><a:endParaRPr lang="en-US"/></a:p></c:txPr>
{% endmacro %}

{% macro words(deck, text, role, turned=false) %}
<c:tx><c:rich>
<a:bodyPr{% if turned %} rot="-5400000" vert="horz"{% endif %} wrap="none"/><a:lstStyle/>
<a:p><a:pPr>{{ type(deck, 12, role) }}</a:pPr><a:r>{{ type(deck, 12, role, "rPr") }}<a:t>{{ text }}</a:t></a:r></a:p>
</c:rich></c:tx>
{% endmacro %}

{% macro reference(kind, cells, values) %}
<c:{{ kind }}Ref><c:f>{{ cells }}</c:f><c:{{ kind }}Cache>
{% if kind == "num" %}<c:formatCode>General</c:formatCode>{% endif %}
<c:ptCount val="{{ values | length }}"/>
{% for value in values %}{% if value is not none %}<c:pt idx="{{ loop.index0 }}"><c:v>{{ value }}</c:v></c:pt>{% endif %}{% endfor %}
</c:{{ kind }}Cache></c:{{ kind }}Ref>
{% endmacro %}

{% macro numbers(tag, column) %}<c:{{ tag }}>{{ reference("num", column.cells, column.values) }}</c:{{ tag }}>{% endmacro %}

{% macro shown(value) %}
<c:showLegendKey val="0"/><c:showVal val="{{ value | int }}"/><c:showCatName val="0"/><c:showSerName val="0"/>
<c:showPercent val="0"/><c:showBubbleSize val="0"/>
{% endmacro %}

{% macro labels(deck, series) %}
{% if series.texts %}
<c:dLbls>
{% for text in series.texts %}{% if text %}
<c:dLbl>
  <c:idx val="{{ loop.index0 }}"/>{{ words(deck, text, series.label_color) }}<c:dLblPos val="{{ series.label_place }}"/>{{ shown(true) }}
</c:dLbl>
{% endif %}{% endfor %}
{{ shown(false) }}
</c:dLbls>
{% elif series.label_format %}
<c:dLbls>
<c:numFmt formatCode="{{ series.label_format }}" sourceLinked="0"/><c:spPr><a:noFill/></c:spPr>
{{ lettering(deck, 12, series.label_color) }}<c:dLblPos val="{{ series.label_place }}"/>{{ shown(true) }}
</c:dLbls>
{% endif %}
{% endmacro %}

{% macro one_series(deck, plot, series) %}
{% set index = plot.series.index(series) %}
<c:ser>
<c:idx val="{{ index }}"/><c:order val="{{ index }}"/>
<c:tx>{{ reference("str", series.values.name_cell, [series.values.name]) }}</c:tx>
{% if series.style == "bar" %}
<c:spPr>{{ fill(deck, series.color) }}<a:ln><a:noFill/></a:ln></c:spPr><c:invertIfNegative val="0"/>
{% else %}
{% set is_dashed = series.style == "dashed" %}
<c:spPr>{{ line(deck, "" if series.style == "dots" else series.color, 1.5 if is_dashed else 2.5, dash="dash" if is_dashed else "") }}</c:spPr>
<c:marker>
{% if series.style == "dots" or plot.kind != "scatter" %}
<c:symbol val="circle"/><c:size val="{{ 11 if series.values.values | length == 1 else 7 }}"/>
<c:spPr>{{ fill(deck, series.color) }}<a:ln><a:noFill/></a:ln></c:spPr>
{% else %}
<c:symbol val="none"/>
{% endif %}
</c:marker>
{% endif %}
{{ labels(deck, series) }}
{% if series.plus %}
<c:errBars>
<c:errBarType val="both"/><c:errValType val="cust"/><c:noEndCap val="0"/>
{{ numbers("plus", series.plus) }}{{ numbers("minus", series.minus) }}<c:spPr>{{ line(deck, "text", 1.25) }}</c:spPr>
</c:errBars>
{% endif %}
{% if plot.kind == "scatter" %}
{{ numbers("xVal", series.across) }}{{ numbers("yVal", series.values) }}
{% else %}
<c:cat>{{ reference("str", series.across.cells, series.across.values) }}</c:cat>{{ numbers("val", series.values) }}
{% endif %}
{% if series.style != "bar" %}<c:smooth val="0"/>{% endif %}
</c:ser>
{% endmacro %}

{% macro value_axis(deck, scale, id, other, side, crossing, grid=true, between="between") %}
<c:valAx>
<c:axId val="{{ id }}"/>
<c:scaling><c:orientation val="minMax"/><c:max val="{{ scale.high | round(9) }}"/><c:min val="{{ scale.low | round(9) }}"/></c:scaling>
<c:delete val="0"/><c:axPos val="{{ side }}"/>
{% if grid %}<c:majorGridlines><c:spPr>{{ line(deck, "grid", 0.5) }}</c:spPr></c:majorGridlines>{% endif %}
{% if scale.title %}<c:title>{{ words(deck, scale.title, "quiet", side == "l") }}<c:overlay val="0"/></c:title>{% endif %}
<c:numFmt formatCode="{{ scale.number_format }}" sourceLinked="0"/>
<c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="{{ 'nextTo' if crossing == 'max' else 'low' }}"/>
<c:spPr>{{ line(deck, "" if grid else "muted") }}</c:spPr>{{ lettering(deck, 11, "quiet") }}
<c:crossAx val="{{ other }}"/><c:crosses val="{{ crossing }}"/><c:crossBetween val="{{ between }}"/>
<c:majorUnit val="{{ scale.step | round(9) }}"/>
</c:valAx>
{% endmacro %}

{% macro chart(deck, plot, area, label_size, has_legend) %}
{% set axes %}<c:axId val="1"/><c:axId val="2"/>{% endset %}
{% set lying = plot.kind == "bars" %}
{% set is_crowded = not lying and plot.columns[0].values | length > 12 %}
<c:chartSpace {{ xmlns("a", "c", "r") | safe }}>
<c:date1904 val="0"/><c:roundedCorners val="0"/>
<c:chart>
<c:autoTitleDeleted val="1"/>
<c:plotArea>
<c:layout>
{% if area %}
<c:manualLayout>
  <c:layoutTarget val="inner"/><c:xMode val="edge"/><c:yMode val="edge"/>
  <c:x val="{{ area.left }}"/><c:y val="{{ area.top }}"/><c:w val="{{ area.width }}"/><c:h val="{{ area.height }}"/>
</c:manualLayout>
{% endif %}
</c:layout>
{% if plot.kind == "scatter" %}
<c:scatterChart>
<c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>
{% for series in plot.series %}{{ one_series(deck, plot, series) }}{% endfor %}
{{ axes }}
</c:scatterChart>
{{ value_axis(deck, plot.across, 1, 2, "b", "autoZero", false, "midCat") }}
{{ value_axis(deck, plot.scale, 2, 1, "l", "autoZero", true, "midCat") }}
{% else %}
<c:barChart>
<c:barDir val="{{ 'bar' if lying else 'col' }}"/><c:grouping val="{{ plot.grouping }}"/><c:varyColors val="0"/>
{% for series in plot.series if series.style == "bar" %}{{ one_series(deck, plot, series) }}{% endfor %}
<c:gapWidth val="{{ 12 if is_crowded else 55 }}"/><c:overlap val="{{ plot.overlap }}"/>{{ axes }}
</c:barChart>
{% for series in plot.series if series.style != "bar" %}
<c:lineChart><c:grouping val="standard"/><c:varyColors val="0"/>{{ one_series(deck, plot, series) }}<c:marker val="1"/>{{ axes }}</c:lineChart>
{% endfor %}
<c:catAx>
<c:axId val="1"/><c:scaling><c:orientation val="{{ 'maxMin' if lying else 'minMax' }}"/></c:scaling>
<c:delete val="0"/><c:axPos val="{{ 'l' if lying else 'b' }}"/><c:numFmt formatCode="General" sourceLinked="0"/>
<c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>
<c:spPr>{{ line(deck, "muted") }}</c:spPr>{{ lettering(deck, label_size, "text", -45 if is_crowded else 0) }}
<c:crossAx val="2"/>{% if plot.base %}<c:crossesAt val="{{ plot.base }}"/>{% else %}<c:crosses val="autoZero"/>{% endif %}
<c:auto val="0"/><c:lblAlgn val="ctr"/><c:lblOffset val="100"/>
<c:tickLblSkip val="{{ 2 if is_crowded else 1 }}"/><c:noMultiLvlLbl val="1"/>
</c:catAx>
{{ value_axis(deck, plot.scale, 2, 1, "b" if lying else "l", "max" if lying else "autoZero") }}
{% endif %}
<c:spPr><a:noFill/></c:spPr>
</c:plotArea>
{% if has_legend %}<c:legend><c:legendPos val="b"/><c:overlay val="0"/>{{ lettering(deck, 12, "quiet") }}</c:legend>{% endif %}
<c:plotVisOnly val="1"/><c:dispBlanksAs val="gap"/>
</c:chart>
<c:spPr><a:noFill/><a:ln><a:noFill/></a:ln></c:spPr>{{ lettering(deck, 12, "text") }}
</c:chartSpace>
{% endmacro %}
