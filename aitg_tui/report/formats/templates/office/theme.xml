{% macro theme(colors, font) %}
<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
{% set fill %}<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>{% endset %}
{% set faces %}<a:latin typeface="{{ font }}"/><a:ea typeface=""/><a:cs typeface="{{ font }}"/>{% endset %}
<a:theme {{ xmlns("a") | safe }} name="Report"><a:themeElements>
<a:clrScheme name="Report">
{% for name, color in colors.items() %}
<a:{{ name }}><a:srgbClr val="{{ color | hex }}"/></a:{{ name }}>
{% endfor %}
</a:clrScheme>
<a:fontScheme name="Report"><a:majorFont>{{ faces }}</a:majorFont><a:minorFont>{{ faces }}</a:minorFont></a:fontScheme>
<a:fmtScheme name="Flat">
<a:fillStyleLst>{{ fill }}{{ fill }}{{ fill }}</a:fillStyleLst>
<a:lnStyleLst>{% for width in (0.5, 1, 1.5) %}<a:ln w="{{ width | emu }}">{{ fill }}</a:ln>{% endfor %}</a:lnStyleLst>
<a:effectStyleLst>{% for _ in range(3) %}<a:effectStyle><a:effectLst/></a:effectStyle>{% endfor %}</a:effectStyleLst>
<a:bgFillStyleLst>{{ fill }}{{ fill }}{{ fill }}</a:bgFillStyleLst>
</a:fmtScheme>
</a:themeElements></a:theme>
{% endmacro %}
