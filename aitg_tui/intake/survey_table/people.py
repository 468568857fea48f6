"""Who gave the answers in a row, from the columns that form tools add."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from aitg_tui.common.text import one_line
from aitg_tui.intake.survey_table.labels import is_address, plain_words
from aitg_tui.intake.survey_table.roles import ABOUT_A_PERSON, Use
from aitg_tui.intake.survey_table.sheet_reading import Line
from aitg_tui.tables.blanks import is_open
from aitg_tui.tables.reading import Cell, CellRow, text_of

# English, German, French, Spanish, Portuguese, Dutch and Italian, as plain words.
_ASKING = (
    r"(please )?(what( i)?s|enter|give|state|select|wie (ist|lautet)|(was|welche) ist|quel(le)? est|cual es|qual( e)?"
    r"|wat is)"
)
_YOUR = r"your|ihre?|deine?|votre|vos|ton|ta|[st]u|(o )?[st]eu|(a )?[st]ua|uw|je|jouw|il [st]uo|la [st]ua"
_HEADINGS = {
    Use.NAME: r"(full |respondent |participant |interviewee |rater |vollstandiger |volledige )*"
    r"(name|naam|nom|nombre|nome)( complet[o]?| (of|of the|des|der|du|de|del|do|van de) "
    r"(respondent[e]?|participante?|teilnehmers?|befragten|repondant|encuestado|deelnemer|partecipante))?"
    r"|respondent|participant|interviewee|rater|person"
    r"|(completed|answered|submitted|filled in) by|first and last name|name and surname|vor und nachname|name vorname"
    r"|nom (et )?prenom|prenom (et )?nom|nombre y apellidos?|nome e (cognome|sobrenome|apelido)|cognome e nome"
    r"|voor en achternaam|nominativo|teilnehmer( ?in)?|befragte( ?r)?|repondant|encuestado|participante|respondente"
    r"|deelnemer|partecipante|wie heissen sie|comment vous appelez vous|como (se llama|te llamas)",
    Use.FIRST_NAME: r"(recipient ?|name )?(first|given) ?name|first|vorname|prenom|primeiro nome|voornaam",
    Use.LAST_NAME: r"(recipient ?|name )?(last|family) ?name|last|surname|nachname|familienname|nom de famille"
    r"|apellidos?|sobrenome|apelido|achternaam|cognome",
    Use.ADDRESS: r"(recipient ?|work |business |respondent |(adresse|direccion|endereco|indirizzo)( d[ei])? )?"
    r"(e ?mail|mail|courriel|messagerie|correo|correio|posta)( ?(address|adresse|adres|electronic[oa]|eletronico"
    r"|elettronica))?|username|nutzername|benutzername|nom d utilisateur|nombre de usuario|gebruikersnaam|nome utente",
    Use.ROLE: r"(current )?(role|job title|position|function|rolle|funktion|fonction|poste|cargo|puesto|rol|funcao"
    r"|funcion|functie|ruolo|funzione|posizione|qualifica)( \w+| (in|at|within|im|dans|en|na|binnen) .{1,25})?",
    Use.ID: r"id|(response|respondent|submission|record|participant|entry|antwort|antwoord|befragten) ?(id|number)"
    r"|id (de|da|della|du)( la)? (reponse|respuesta|resposta|risposta|repondant|encuestado)|uuid|identifiant",
    Use.TIME: r"(\w+ )*timestamp|zeitstempel|horodateur|horodatage|marca temporal|carimbo de data hora|tijdstempel"
    r"|informazioni cronologiche|start ?(date|time|zeit|datum)?( utc)?|(time|date) (started|submitted)|begintijd"
    r"|submit ?date( utc)?|submitted( at| on)?|submission (date|time)|heure de debut|hora de inicio|ora di inizio"
    r"|date de (debut|lancement|soumission)|fecha de (inicio|envio)|data d[ei] (inicio|inizio|envio|invio)"
    r"|datum (abgeschickt|gestartet|verzonden)",
    Use.STATUS: r"status|statut|estado|stato|response type|distribution ?channel|(is )?test( data| response)?"
    r"|validation status",
}
_HEADING_PATTERNS = {
    use: re.compile(rf"({_ASKING} )?(({_YOUR}) )?({words})( ?\d)?( optional| required)?")
    for use, words in _HEADINGS.items()
}
_TOOL_HEADING = re.compile(
    r"(end|recorded|completion|last modified|last update|stage) ?(date|time)( utc)?|end|ip( ?addr(ess)?)?|progress"
    r"|duration.*|finished|external ?(data )?reference|location ?l\w+|(user ?|start ?)?language|total (points|score)"
    r"|quiz feedback|collector id|(points|feedback) .*|custom data \d|network id|tags|ending|last ?page|seed|token"
    r"|date ?stamp|date last action|(interview|group|total|question) ?time.*|index|version|device ?id|submitted by"
    r"|redcap .*|(\w+ )*complete|survey identifier|session ?id|contact id|user agent|referr?er( url)?"
    r"|longitude|latitude|legacy comments|q (recaptcha|relevantid|ballot).*|(fl \d+|\w+) do( .*)?|.*display order.*"
    r"|timing .*|fertigstellungszeit|heure de (fin|la derniere modification)|hora de (finalizacion|conclusao)"
    r"|tijd van voltooien|ora di completamento|zeitpunkt der letzten anderung|letzte seite|start sprache"
    r"|zufalls(generator)?startwert"
)
_ANONYMOUS = re.compile(r"anon[iy]e?m(ous|e|o|a)?")


@dataclass(frozen=True)
class Who:
    """What a table tells of the person behind some answers."""

    name: str = ""
    role: str = ""
    address: str = ""
    response_id: str = ""
    time: str = ""
    row: int = 0
    """Tells unnamed people apart within a sheet."""

    @property
    def is_stamped(self) -> bool:
        """Whether a form tool recorded them."""
        return bool(self.response_id or self.time)


def is_tool_heading(heading: Cell) -> bool:
    """Whether form tools add this column by themselves, so that nobody expects it to be read."""
    return bool(_TOOL_HEADING.fullmatch(plain_words(heading)))


def person_heading(heading: Cell) -> Use | None:
    if heading == "#":
        return Use.ID
    words = plain_words(heading)
    return next((use for use, pattern in _HEADING_PATTERNS.items() if pattern.fullmatch(words)), None)


def holds_addresses(cells: Iterable[Cell]) -> bool:
    """Whether each cell is another person's address. One that repeats is someone else's, such as a manager's."""
    given = [text_of(cell).casefold() for cell in cells if not _is_withheld(text_of(cell))]
    return bool(given) and all(map(is_address, given)) and len(set(given)) == len(given)


def _is_withheld(text: str) -> bool:
    return is_open(text) or bool(_ANONYMOUS.fullmatch(plain_words(text)))


def person_columns(columns: Iterable[Line]) -> dict[Use, list[int]]:
    found: dict[Use, list[int]] = {}
    for column in columns:
        if column.role.use in ABOUT_A_PERSON:
            found.setdefault(column.role.use, []).append(column.position)
    return found


def who_in(row: CellRow, columns: Mapping[Use, Sequence[int]]) -> Who:
    given = dict.fromkeys(ABOUT_A_PERSON, "")
    for use, indices in columns.items():
        texts = [text for index in indices if not _is_withheld(text := one_line(text_of(row.cells[index])))]
        if texts:
            # Of two columns for one thing, the earlier is the tool's, and the later the form's own question.
            given[use] = texts[0] if use in (Use.ID, Use.TIME) else texts[-1]
    name, first, last = given[Use.NAME], given[Use.FIRST_NAME], given[Use.LAST_NAME]
    if not name or (Use.FIRST_NAME in columns) != (Use.LAST_NAME in columns):
        # Beside Prénom, Nom is the last name; beside Cognome, Nome is the first.
        name = one_line(f"{'' if first in name else first} {name} {'' if last in name else last}")
    address = given[Use.ADDRESS] or (name if is_address(name) else "")
    return Who(name or address, given[Use.ROLE], address.casefold(), given[Use.ID], given[Use.TIME])
