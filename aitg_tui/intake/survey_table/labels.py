"""What the label of a row, a column or a sheet says it is: a person, a summary of people, or a hope for later."""

import re
import unicodedata
from enum import Enum
from functools import cache, lru_cache

from aitg_tui.tables.given_names import given_names
from aitg_tui.tables.reading import Cell, folded


class Label(Enum):
    """Each value is the reason given for leaving such a line out, or for taking it."""

    SUMMARY = "a summary"
    PROJECTION = "a target or a projection"
    EXAMPLE = "an example"
    PRESENT = "the state today"
    DOUBTFUL = "perhaps no person"
    PERSON = "a person"
    OTHER = "a name, for all we can tell"


NOT_PEOPLE = (Label.SUMMARY, Label.PROJECTION, Label.EXAMPLE)

# All patterns are for plain words: lower case, with no accents or punctuation.
_SURE_SUMMARY = (
    r"averages?|avg|means?|medians?|sub ?totals?|summary|consensus|consolidated|combined|aggregated?|std ?dev|stdev"
    r"|(std|st|standard) dev(iation)?|variance|percentile|quartile|maximum|minimum|weights?|weighting|weighted|spread"
    r"|mittelwert|durchschnitt|summe|gesamt|anzahl|moyenne|mediane|somme|promedio|mediana|recuento|contagem|conteggio"
    r"|gemiddelde?|mediaan|totaal|aantal|massimo|minimo|zusammenfassung|synthese|resumen|resumo|riepilogo"
    r"|standardabweichung|ecart type|desviacion (estandar|tipica)|desvio padrao|deviazione standard|standaarddeviatie"
)
_SUMMARY = (
    rf"{_SURE_SUMMARY}|totals?|totale|sum|suma|soma|somma|max|min|maximo|count|counta|n|sd|mode|range|media|overall"
    r"|highest|lowest|best|worst|top|delta|difference|gap|results?|ergebnis|statistics|agreed|responses|all"
)
_SURE_PROJECTION = (
    r"projections?|projected|forecasts?|targets?|goals?|ambition|aspirations?|desired|benchmarks?|roadmap|to be"
    r"|scenarios?|ziel(wert|bild|zustand)?|soll|prognose|cible|objecti(f|ve)s?|obi?[je]ttivo|objetivo|doel|streefwaarde"
    r"|prevision|previsione|projecao|proyeccion|last year|next year|best in class|best practice"
)
_PROJECTION = (
    rf"{_SURE_PROJECTION}|future|plan|planned|phase|stage|wave|horizon|expected|potential|ideal|vision|meta|peers?"
    r"|previous|prior|(in )?\d+ (years?|months?)|(year|yr|month) \d+|(short|mid|medium|long) term|after|required"
)
_EXAMPLE = r"examples?|sample|template|beispiel|exemple|ejemplo|exemplo|voorbeeld|esempio|e g|instructions?"
_PRESENT = r"current|today|as is|actual|now|present|baseline|ist|aktuell|heute|actuel|atual|attuale|huidig"
_FILLER = (
    r"\d+\w?|fy\d*|[qh]\d|of|the|for|by|per|and|in|team|group|grand|firm|company|portfolio|industry|sector|lower|upper"
    r"|scores?|points|answers?|values?|levels?|ratings?|state|maturity|respondents?|questions?|row|case|end|our"
    r"|zustand|possible"
)
_TRIAL = r"test(ing|er|lauf)?|dummy|preview|pilot|demo|asdf\w*|x{3,}|delete( me)?|ignore|prueba|teste|prova|essai"
_TITLES = (
    r"c[a-z]{1,2}o|[se]?vp|md|gm|chief|head|director|manager|lead|officer|president|chair\w*|partner|owner|founder"
    r"|controller|analyst|engineer|architect|counsel|board|mrs?|ms|dr|herr|frau|\w*leiter(in)?|leitung|vorstand"
    r"|geschaftsfuhr\w+|directeur|directrice|responsable|gerente|diretor|direttore"
)
_OTHER_PEOPLE = (
    r"respondent|rater|participant|interviewee|assessor|person|expert|reviewer|finance|it|hr|operations|ops|sales"
    r"|marketing|legal|procurement"
)
_DEPARTMENTS = re.compile(
    r"engineering|product(ion)?|technology|logistics|supply chain|purchasing|accounting|treasury|audit|compliance"
    r"|r d|research|(customer )?(service|support)|manufacturing|management|commercial"
    r"|vertrieb|einkauf|finanzen|controlling|personal|produktion|logistik|entwicklung|buchhaltung|technik"
    r"|direction|finances|ventes|achats|logistique|rh|d[as][fi]|drh|p?dg|ventas|compras|finanzas|operaciones|rrhh"
    r"|vendas|financeiro|operacoes|ti|verkoop|inkoop|directie|financien|vendite|acquisti|direzione|amministrazione"
)
_OTHER_FIRMS = re.compile(
    r"\b(competitors?|competition|rivals?|(market|industry|sector) leaders?|wettbewerb(er)?|konkurren[tz]|marktfuhrer"
    r"|concurrent(s|en)?|competidor(es)?|concorrent[ei]s?)\b"
)
_WHOLE_LABELS = {
    label: re.compile(rf"(?:(?:{_FILLER}) )*(?:{words})(?: (?:{words}|{beside}|{_FILLER}))*")
    for label, words, beside in (
        (Label.PROJECTION, _PROJECTION, _SUMMARY),
        (Label.SUMMARY, _SUMMARY, _PROJECTION),
        (Label.EXAMPLE, _EXAMPLE, "only"),
        (Label.PRESENT, _PRESENT, "situation"),
        (Label.DOUBTFUL, _TRIAL, "user|response|entry|run"),
    )
}
_HINT = re.compile(rf"\b({_SURE_SUMMARY}|{_SURE_PROJECTION}|{_EXAMPLE})\b")
_A_TITLE = re.compile(rf"\b({_TITLES})\b")
_A_PERSON = re.compile(rf"\b({_TITLES}|{_OTHER_PEOPLE})\b")
_A_MEASURE = re.compile(
    r"\b(levels?|scores?|ratings?|final|agreed|wins|estimate|index|value|maturity|priority|state)\b"
)
_FULL_NAME = re.compile(r"[^\W\d_][\w.'’-]*(,? [^\W\d_][\w.'’-]*){1,3}")
_LATER = re.compile(rf"\b({_SURE_PROJECTION}|future|in (\d+|two|three|five) (years?|months?))\b")
_YEAR = re.compile(r"(?<!\d)(19|20)\d\d\b|\bfy ?\d\d\b")
_ADDRESS = re.compile(r"[^\s@<>,;]+@[^\s@<>,;]+\.[^\W\d_]{2,}")
_LONGEST_LABEL = 12


def plain_words(cell: Cell) -> str:
    """Folded, and without accents, so that Prénom is prenom."""
    return "".join(letter for letter in unicodedata.normalize("NFD", folded(cell)) if not unicodedata.combining(letter))


def is_address(text: str) -> bool:
    return "@" in text and len(text) < 255 and _ADDRESS.fullmatch(text) is not None


def speaks_of_later(words: str) -> bool:
    return _LATER.search(words) is not None


def year_in(cell: Cell) -> str | None:
    found = _YEAR.search(folded(cell))
    return found[0] if found else None


@lru_cache(maxsize=1024)
def label_of(text: str) -> Label:
    if is_address(text):
        return Label.DOUBTFUL if re.match(rf"({_TRIAL})\d*@", text.casefold()) else Label.PERSON
    if text.strip() in ("Ø", "ø", "⌀", "Σ", "∑"):
        return Label.SUMMARY
    words = plain_words(text)
    if len(words.split()) > _LONGEST_LABEL or "://" in text:
        return Label.OTHER
    if whole := next((label for label, pattern in _WHOLE_LABELS.items() if pattern.fullmatch(words)), None):
        return whole
    if _HINT.search(words):
        return Label.DOUBTFUL
    if _A_PERSON.search(words):
        return Label.PERSON
    return Label.DOUBTFUL if _A_MEASURE.search(words) or _OTHER_FIRMS.search(words) else Label.OTHER


def is_full_name(text: str) -> bool:
    return _FULL_NAME.fullmatch(text) is not None


@cache
def _plain_given_names() -> frozenset[str]:
    return frozenset(map(plain_words, given_names()))


def names_someone(text: str) -> bool:
    """Whether this is a full name, a common given name or a department. Any other lone word may mean "target"."""
    words = plain_words(text)
    is_given_name = words.partition(" ")[0] in _plain_given_names()
    return is_full_name(text) or is_given_name or _DEPARTMENTS.fullmatch(words) is not None


def is_job_title(text: str) -> bool:
    return _A_TITLE.search(plain_words(text)) is not None


def may_be_a_name(text: str) -> bool:
    """Whether a word that marks a summary is also what some people are called."""
    return plain_words(text) in ("max", "min", "maximo", "massimo")
