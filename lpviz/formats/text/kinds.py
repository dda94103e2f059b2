"""The words that say what kind a variable is."""

from collections.abc import Collection

from lpviz.formats.text.tokens import Token

KINDS = {
    **dict.fromkeys(["integer", "integers", "int", "integral", "inZ"], "integer"),
    **dict.fromkeys(["general", "generals", "wholenumber", "wholenumbers"], "integer"),
    **dict.fromkeys(["binary", "binaries", "bin", "in{0,1}", "=0or1"], "binary"),
    **dict.fromkeys(["free", "unrestricted", "urs", "unrestrictedinsign"], "free"),
    **dict.fromkeys(["real", "continuous", "inR", "realnumbers"], "real"),
    **dict.fromkeys(
        ["nonnegative", "non-negative", "inR⁺", "nonnegativerealnumbers"], "nonnegative"
    ),
    **dict.fromkeys(["nonpositive", "non-positive"], "nonpositive"),
    **dict.fromkeys(["inN", "inZ⁺", "nonnegativeinteger", "nonnegativeintegers"], "natural"),
    **dict.fromkeys(["non-negativeinteger", "non-negativeintegers"], "natural"),
    "inZ>0": "positive",
    "variables": "order",
}
LONGEST_KIND = 6  # tokens
_EVERY = ("all", "variable", "variables", "vars")
_FILLER = "is are be being must should has have to an the also only take takes both each every var"
_FILLERS = {*_FILLER.split(), *_EVERY, "decision", "valued", "value", "values", "restricted"}


def kind_of(tokens: list[Token]) -> str:
    if len(tokens) > LONGEST_KIND or any(token.is_quoted for token in tokens):
        return ""
    spelled = "".join("in" if token.text == "∈" else token.text for token in tokens)
    return KINDS.get(spelled) or KINDS.get(spelled.lower(), "")


def without_fillers(line: list[Token], known: Collection[str]) -> list[Token]:
    """'x, y must be integer' becomes 'x, y integer', and 'integer variables' 'all integer'."""
    has_sign = any(token.kind in ("relation", "∈") for token in line)
    has_kind = any(t.word in KINDS for t in line if t.word != "variables") or kind_of(line[-3:])
    if not (has_kind or kind_of(line[-2:]) or kind_of(line[:3]) or has_sign):
        return line
    if any(token.sense or token.kind in ("+", "*") for token in line):
        return line
    kept: list[Token] = []
    dropped = set()
    for k, token in enumerate(line):
        beside = [t for t in line[max(k - 1, 0) : k + 2] if t is not token and t.kind == "name"]
        # Beside a kind alone, as in 'both integer', a word may be a variable's name.
        in_phrase = token.word == "variables" or any(not kind_of([t]) for t in beside)
        in_phrase |= any(t.word == "variables" for t in beside)
        in_phrase |= k > 1 and bool(kind_of([line[k - 1]]))  # "x, y integer valued"
        if token.word in _FILLERS and token.text not in known and in_phrase:
            dropped.add(token.word)
        elif k > 1 and line[k - 2].word and line[k - 1].word == "positive" and kept[-1:]:
            is_whole = kind_of([token]) == "integer"
            kept[-1:] = [kept[-1].like("name", "inZ>0")] if is_whole else [kept[-1], token]
        else:
            kept.append(token)
    names_none = kind_of(kept) or all(token.kind != "name" for token in kept)
    return [line[0].like("name", "all"), *kept] if names_none and dropped & {*_EVERY} else kept
