import pytest

from aitg_tui.assessment.instrument import STANDARD_VERSIONS, standard_instrument
from aitg_tui.common.errors import InputError
from aitg_tui.tables.decoding import USUAL_ENCODINGS, codec_named
from aitg_tui.tables.reading import read_grids

SHORT_TEXTS = {
    "cp1252": [
        *("Dušan", "Miloš", "Novotný", "Špela", "Smiður", "Þorbjörg", "Valèria", "Malõšev"),
        *(
            "Søren",
            "Bjørn Sæther",
            "Tânia",
            "São João",
            "Muñoz",
            "Hélène",
            "Benoît",
            "Müller",
            "Niccolò",
            "Zoë",
            "Tõnu",
        ),
        *("Guðrún Þórsdóttir", "£240M", "€6bn", "O’Neill", "10–30%", "cost–benefit", "“yes”", "1º", "ÉCOLE", "Šimek"),
    ],
    "cp1250": [
        "Łukasz",
        "Erdős",
        "Dvořák",
        "Jiří Černý",
        "Petrović",
        "Gdańsk",
        "Pénzügyi vezető",
        "Ştefan Bălan",
        "Ľubomír",
    ],
    "cp1257": ["Jānis", "Liepiņa", "Stankevičius", "Jānis Kalniņš", "Šarūnas Žukauskas", "Bērziņa", "Finansų vadovė"],
    "cp1254": ["Yılmaz", "Şahin", "Doğan", "İstanbul", "Ayşe Çelik", "Aydın"],
    "mac_roman": [
        "Fröhlich",
        "Köster",
        "Álvaro",
        "Müller",
        "José García",
        "Muñoz",
        "Hélène",
        "Björn",
        "10–30%",
        "the firm’s data",
    ],
    "cp850": ["Müller Söhne"],
    "cp1251": ["Иван", "Пётр Смирнов", "ООО Ромашка", "Олена Коваленко"],
    "cp1253": ["Γιώργος Παπαδόπουλος"],
    "cp1255": ["מנהל כספים"],
    "cp1256": ["مدير المالية"],
    "gbk": ["张伟", "财务部", "王芳", "首席技术官", "IT经理", "陈波", "高丹", "北京分部", "采购部"],
    "cp950": ["陳志明", "財務總監"],
    "cp932": ["田中", "佐藤太郎", "経理部", "データ", "髙橋 部長"],
    "cp949": ["김민수", "재무팀", "이영희"],
}


def read(tmp_path, text, encoding, **options):
    path = tmp_path / "table.csv"
    path.write_bytes(f"Name;Q1\r\n{text};2\r\n".encode(encoding))
    return read_grids(path, encoding=options.get("named"), known_texts=options.get("known", ()))[0]


@pytest.mark.parametrize("encoding", SHORT_TEXTS)
def test_a_name_or_two_tell_the_code_page(tmp_path, encoding):
    texts = SHORT_TEXTS[encoding]
    assert [read(tmp_path, text, encoding).rows[1].cells[0] for text in texts] == texts


def test_the_notice_shows_a_word_on_which_the_candidates_differ(tmp_path):
    grid = read(tmp_path, "Müller Łukasz", "cp1250")
    assert grid.encoding == "cp1250"
    assert "read as Windows-1250, which gives “Łukasz” where " in grid.notices[0]
    assert "--encoding" in grid.notices[0]


@pytest.mark.parametrize("version", STANDARD_VERSIONS)
def test_our_own_options_are_read_in_mac_roman(tmp_path, version):
    options = [option for question in standard_instrument(version).questions for option in question.options]
    for option in [option for option in options if not option.isascii()][:5]:
        assert read(tmp_path, f'"{option}"', "mac_roman").rows[1].cells[0] == option


def test_a_known_text_settles_what_spelling_cannot(tmp_path):
    assert read(tmp_path, "Jāzeps", "cp1257").rows[1].cells[0] == "Jâzeps"
    assert read(tmp_path, "Jāzeps", "cp1257", known=["JĀZEPS Ozols"]).rows[1].cells[0] == "Jāzeps"


@pytest.mark.parametrize(
    ("name", "text", "encoding"),
    [
        ("Windows-1257", "Jānis", "cp1257"),
        ("Mac Roman", "é", "mac_roman"),
        ("Shift-JIS", "①髙", "cp932"),
        ("GB2312", "喆", "gbk"),
        ("koi8_r", "Иван", "koi8-r"),
        ("utf-16-le", "Иван", "utf-16-le"),
    ],
)
def test_a_named_encoding_is_used_without_a_notice(tmp_path, name, text, encoding):
    grid = read(tmp_path, text, encoding, named=name)
    assert (grid.rows[1].cells[0], grid.notices) == (text, ())


def test_a_named_encoding_that_cannot_be_right_is_pointed_out(tmp_path):
    assert "looks like UTF-8" in read(tmp_path, "Müller", "utf-8", named="cp1252").notices[0]
    marked = read(tmp_path, "Müller", "utf-8-sig", named="cp1250")
    assert marked.rows[1].cells[0] == "Müller"
    assert "marked as Unicode" in marked.notices[0]
    with pytest.raises(InputError, match="line 2: This is not utf-8 text"):
        read(tmp_path, "Müller", "cp1252", named="utf8")


@pytest.mark.parametrize("name", ["klingon", "", "rot13", "base64", "unicode_escape", "a\0b"])
def test_what_is_no_encoding_is_refused(name):
    with pytest.raises(InputError, match="is not a known encoding"):
        codec_named(name)


def test_every_encoding_on_offer_is_known_by_its_own_name():
    assert [codec_named(codec) for codec in USUAL_ENCODINGS] == list(USUAL_ENCODINGS)
