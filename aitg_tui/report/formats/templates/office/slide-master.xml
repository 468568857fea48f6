{# The house deck's master and layouts, on a slide of 960 × 540 points. #}
{% from "drawing.xml" import color, fill, frame, rectangle %}

{% macro level(look, size, role, bold=false, align="l", number=1) %}
<a:lvl{{ number }}pPr marL="0" indent="0" algn="{{ align }}">
<a:spcBef><a:spcPts val="0"/></a:spcBef><a:buNone/>
<a:defRPr sz="{{ size * 100 }}" b="{{ bold | int }}">{{ fill(look, role) }}</a:defRPr>
</a:lvl{{ number }}pPr>
{% endmacro %}

{% macro place(look, number, name, identity, box=none, anchor="t", style="") %}
<p:sp>
<p:nvSpPr>
  <p:cNvPr id="{{ number }}" name="{{ name }}"/><p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr><p:ph{{ identity | xmlattr }}/></p:nvPr>
</p:nvSpPr>
<p:spPr>{% if box %}{{ frame(look, *box) }}<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>{% endif %}</p:spPr>
<p:txBody>
  {% if box %}<a:bodyPr lIns="0" tIns="0" rIns="0" bIns="0" anchor="{{ anchor }}"><a:normAutofit/></a:bodyPr>{% else %}<a:bodyPr/>{% endif %}
  <a:lstStyle>{{ style }}</a:lstStyle>
  <a:p>
  {% if identity.get("type") == "sldNum" %}
  <a:fld id="{B6F15528-21DE-4FAA-801E-634DDDAF4B2B}" type="slidenum"><a:rPr lang="en-US"/><a:t>‹#›</a:t></a:fld>
  {% elif identity.get("type") != "ftr" %}
  <a:r><a:rPr lang="en-US"/><a:t>{{ name }}</a:t></a:r>
  {% endif %}
  </a:p>
</p:txBody>
</p:sp>
{% endmacro %}

{% macro shapes(look, logo) %}
<p:spTree>
<p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>
{{ caller() }}
{% if logo %}
<p:pic>
<p:nvPicPr>
  <p:cNvPr id="30" name="Logo" descr="{{ logo.alt }}"/><p:cNvPicPr><a:picLocks noChangeAspect="1"/></p:cNvPicPr><p:nvPr userDrawn="1"/>
</p:nvPicPr>
<p:blipFill><a:blip r:embed="{{ logo.link }}"/><a:stretch><a:fillRect/></a:stretch></p:blipFill>
<p:spPr>{{ frame(look, logo.box.left, logo.box.top, logo.box.width, logo.box.height) }}<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></p:spPr>
</p:pic>
{% endif %}
</p:spTree>
{% endmacro %}

{% macro master(look, logo) %}
<p:sldMaster {{ xmlns("a", "p", "r") | safe }}>
<p:cSld>
<p:bg><p:bgRef idx="1001"><a:schemeClr val="bg1"/></p:bgRef></p:bg>
{% call shapes(look, logo) %}
{{ rectangle(look, 10, "Band", 0, 0, 960, 7, "brand") }}
{{ rectangle(look, 11, "Rule under the title", 48, 97, 864, 0.75, "grid") }}
{{ place(look, 2, "Title", {"type": "title"}, (48, 26, 864, 62), "b") }}
{{ place(look, 3, "Text", {"type": "body", "idx": 1}, (48, 116, 864, 376)) }}
{{ place(look, 4, "Footer", {"type": "ftr", "sz": "quarter", "idx": 3}, (48, 503, 712, 24), "ctr", level(look, 9, "quiet")) }}
{{ place(look, 5, "Slide number", {"type": "sldNum", "sz": "quarter", "idx": 4}, (878, 503, 34, 24), "ctr", level(look, 9, "quiet", align="r")) }}
{% endcall %}
</p:cSld>
<p:clrMap bg1="lt1" tx1="dk1" bg2="lt2" tx2="dk2" hlink="hlink" folHlink="folHlink"
  {%- for index in range(1, 7) %} accent{{ index }}="accent{{ index }}"{% endfor %}/>
<p:txStyles>
<p:titleStyle>
  <a:lvl1pPr algn="l"><a:buNone/>
  <a:defRPr sz="2400" b="1">{{ fill(look, "emphasis") }}<a:latin typeface="+mj-lt"/><a:ea typeface="+mj-ea"/><a:cs typeface="+mj-cs"/></a:defRPr>
  </a:lvl1pPr>
</p:titleStyle>
<p:bodyStyle>
{% for size in (18, 16, 14, 14, 14) %}
  <a:lvl{{ loop.index }}pPr marL="{{ (18 * loop.index) | emu }}" indent="{{ -18 | emu }}" algn="l">
  <a:spcBef><a:spcPts val="{{ 70 * size }}"/></a:spcBef>
  <a:buClr>{{ color(look, "mid") }}</a:buClr><a:buFont typeface="Arial"/><a:buChar char="{{ '•' if loop.first else '–' }}"/>
  <a:defRPr sz="{{ size * 100 }}">{{ fill(look, "text") }}<a:latin typeface="+mn-lt"/><a:ea typeface="+mn-ea"/><a:cs typeface="+mn-cs"/></a:defRPr>
  </a:lvl{{ loop.index }}pPr>
{% endfor %}
</p:bodyStyle>
<p:otherStyle>
  <a:lvl1pPr><a:defRPr sz="1400">{{ fill(look, "text") }}<a:latin typeface="+mn-lt"/><a:ea typeface="+mn-ea"/><a:cs typeface="+mn-cs"/></a:defRPr></a:lvl1pPr>
</p:otherStyle>
</p:txStyles>
</p:sldMaster>
{% endmacro %}

{% macro content_layout(look, name, kind, body) %}
<p:sldLayout {{ xmlns("a", "p", "r") | safe }} type="{{ kind }}" preserve="1">
<p:cSld name="{{ name }}">
{% call shapes(look, none) %}
{{ place(look, 2, "Title", {"type": "title"}) }}
{{ body }}
{{ place(look, 5, "Footer", {"type": "ftr", "sz": "quarter", "idx": 11}) }}
{{ place(look, 6, "Slide number", {"type": "sldNum", "sz": "quarter", "idx": 12}) }}
{% endcall %}
</p:cSld>
<p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr>
</p:sldLayout>
{% endmacro %}

{% macro text(look, logo) %}{{ content_layout(look, "Title and Content", "obj", place(look, 3, "Text", {"idx": 1})) }}{% endmacro %}

{% macro title_only(look, logo) %}{{ content_layout(look, "Title Only", "titleOnly", "") }}{% endmacro %}

{% macro beside(look, logo) %}
{% set exhibit = place(look, 3, "Chart", {"type": "chart", "idx": 2}, (48, 116, 544.3, 376)) %}
{{ content_layout(look, "Exhibit and Text", "chartAndTx", exhibit + place(look, 4, "Text", {"type": "body", "idx": 1}, (612.3, 116, 299.7, 376))) }}
{% endmacro %}

{# The bars echo the framework: six scores, rising to a ceiling. They are ornament, not data. #}
{% macro cover(look, logo) %}
<p:sldLayout {{ xmlns("a", "p", "r") | safe }} showMasterSp="0" type="title" preserve="1">
<p:cSld name="Title Slide">
{% call shapes(look, logo) %}
{{ rectangle(look, 10, "Panel", 0, 0, 960, 412, "brand") }}
{% for height in (44, 68, 100, 142, 194, 256) %}
{{ rectangle(look, 10 + loop.index, "Bar", 622 + loop.index * 49 - 2, 412 - height, 46, height, "on_brand", 0.05 + 0.04 * loop.index) }}
{% endfor %}
{{ rectangle(look, 20, "Rule", 48, 276, 56, 2.5, "on_brand") }}
{{ place(look, 2, "Title", {"type": "ctrTitle"}, (48, 60, 700, 198), "b", level(look, 40, "on_brand", true)) }}
{{ place(look, 3, "Subtitle", {"type": "subTitle", "idx": 1}, (48, 296, 610, 80), "t", level(look, 18, "on_brand")) }}
{{ place(look, 4, "For whom, by whom and when", {"type": "body", "sz": "quarter", "idx": 13}, (48, 436, 650, 80), "ctr", level(look, 13, "quiet")) }}
{% endcall %}
</p:cSld>
<p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr>
</p:sldLayout>
{% endmacro %}

{% macro notes_master(link) %}
<p:notesMasterIdLst {{ xmlns("p", "r") | safe }}><p:notesMasterId r:id="{{ link }}"/></p:notesMasterIdLst>
{% endmacro %}

{% macro no_views() %}<p:viewPr {{ xmlns("p") | safe }}/>{% endmacro %}
