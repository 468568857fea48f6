"""The time, which SOURCE_DATE_EPOCH fixes so that output can be reproduced byte for byte."""

import datetime
import os


def now() -> datetime.datetime:
    fixed = os.environ.get("SOURCE_DATE_EPOCH", "")
    if fixed.isdecimal():
        return datetime.datetime.fromtimestamp(int(fixed), datetime.UTC)
    return datetime.datetime.now().astimezone().replace(microsecond=0)


def today() -> datetime.date:
    return now().date()
