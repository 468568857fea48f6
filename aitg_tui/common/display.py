"""Figures as readers see them. Nothing is rounded before this point."""

from decimal import ROUND_HALF_UP, Context, Decimal

_SIGNS = {"USD": "$", "EUR": "€", "GBP": "£", "JPY": "¥", "INR": "₹"}
_SCALES = ((12, "T"), (9, "B"), (6, "M"), (3, "k"))


def number(value: float, places: int = 2, *, signed: bool = False) -> str:
    """Rounds halves up, as a reader with a calculator or a spreadsheet would."""
    digits = f"{abs(float(value)):.12g}"
    size = Decimal(digits)
    if size < 10**15:
        size = size.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
    sign = "" if not size else "−" if value < 0 else "+" if signed else ""
    return f"{sign}{size:,f}"


def span(ends: tuple[float, float], places: int = 2) -> str:
    return f"{number(ends[0], places)} to {number(ends[1], places)}"


def share(value: float) -> str:
    """A factor between 0 and 1, with enough places that a small one does not read as zero."""
    return f"{float(value):.2g}" if 0 < abs(value) < 0.01 else number(value, 3)


def percent(value: float, places: int = 0) -> str:
    return f"{number(value * 100, places)}%"


def small_percent(value: float) -> str:
    """With enough places that a small share does not read as zero: 46%, 4.6%, 0.23%."""
    if 0 < value < 0.0001:
        return "under 0.01%"
    return percent(value, 2 if 0 < value < 0.01 else 1 if 0 < value < 0.1 else 0)


def chance(value: float) -> str:
    """A simulated probability, which is never certain."""
    return "under 1%" if value < 0.01 else "over 99%" if value > 0.99 else percent(value)


def times(value: float, places: int = 1) -> str:
    return f"{number(value, places)}×"


def rough_chance(value: float) -> str:
    """A business case's chance, which is no finer than five points."""
    return "under 5%" if value < 0.05 else "over 95%" if value > 0.95 else f"about {percent(round(value * 20) / 20)}"


def rough_money(value: float, currency: str = "USD") -> str:
    """For prose: $210M, −€2.1M."""
    return money(float(Context(2, ROUND_HALF_UP).create_decimal(f"{float(value):.12g}")), currency, significant=2)


def money(value: float, currency: str = "USD", *, signed: bool = False, significant: int = 3) -> str:
    """$209M, −€2.05M, CHF 1.20B."""
    size = float(f"{abs(float(value)):.{significant}g}")
    power, suffix = next(((power, suffix) for power, suffix in _SCALES if size >= 10**power), (0, ""))
    size /= 10**power
    digits = number(size, max(0, significant - len(str(int(size)))) if suffix else 0)
    sign = "" if digits == "0" else "−" if value < 0 else "+" if signed else ""
    return f"{sign}{_SIGNS.get(currency, currency + ' ')}{digits}{suffix}"


def money_range(low: float, high: float, currency: str = "USD") -> str:
    return f"{money(low, currency)} to {money(high, currency)}"


def typed_money(value: float) -> str:
    """An amount as one would type it, losing no digit: 6.2B, 12.345678M."""
    power, suffix = next(((power, suffix) for power, suffix in _SCALES if abs(value) >= 10**power), (3, "k"))
    return f"{Decimal(repr(float(value))).scaleb(-power).normalize():f}{suffix}" if value else "0"


def typed_rate(value: float) -> str:
    return f"{Decimal(repr(float(value))).scaleb(2).normalize():f}%"


def file_size(size: int) -> str:
    for power, suffix in ((9, "GB"), (6, "MB"), (3, "kB")):
        if size >= 10**power:
            return f"{size / 10**power:.3g} {suffix}"
    return f"{size} bytes"
