"""The program's messages name its flags. Here they become keyword arguments."""

import re

MENTION = re.compile(r"""
    (?<![^\s(])--(?P<name>[a-z][a-z-]*[a-z]|k)\b
    (?: \ (?P<word>yes|no|comma|point|list)\b | =(?P<number>[-+.\dE]*\d) | \ (?P<column>\w+)=(?P<value>\d+) )?
""", re.VERBOSE)

WHOLE = {"unweighted": "weighted=False", "transpose": "the transposed table", "attributes": "the attributes"}
SWITCHES = {"weighted", "by_position", "pool", "contiguous"}
TRUTH = {"yes": True, "no": False}


def as_keywords(message: str) -> str:
    return MENTION.sub(keyword, message)


def keyword(mention: re.Match[str]) -> str:
    name = mention["name"].replace("-", "_").replace("lambda", "lambda_")
    if name in WHOLE:
        return WHOLE[name]
    if mention["word"]:
        return f"{name}={TRUTH.get(mention['word'], mention['word'])!r}"
    if mention["column"]:
        return f"{name}={{{mention['column']!r}: {mention['value']}}}"
    if mention["number"]:
        return f"{name}={mention['number']}"
    return f"{name}=True" if name in SWITCHES else f"`{name}`"
