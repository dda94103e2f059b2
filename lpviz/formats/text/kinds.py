"""The words that say what kind a variable is."""

from lpviz.formats.text.tokens import Token

KINDS = {
    **dict.fromkeys(["integer", "integers", "int", "integral", "inZ"], "integer"),
    **dict.fromkeys(["general", "generals"], "integer"),
    **dict.fromkeys(["binary", "binaries", "bin", "in{0,1}", "=0or1"], "binary"),
    **dict.fromkeys(["free", "unrestricted", "urs", "unrestrictedinsign"], "free"),
    **dict.fromkeys(["real", "continuous", "inR"], "real"),
    **dict.fromkeys(["nonnegative", "non-negative", "inR⁺"], "nonnegative"),
    **dict.fromkeys(["nonpositive", "non-positive"], "nonpositive"),
    **dict.fromkeys(["inN", "inZ⁺", "nonnegativeinteger", "nonnegativeintegers"], "natural"),
    **dict.fromkeys(["non-negativeinteger", "non-negativeintegers"], "natural"),
    "variables": "order",
}
LONGEST_KIND = 6  # tokens


def kind_of(tokens: list[Token]) -> str:
    if len(tokens) > LONGEST_KIND or any(token.is_quoted for token in tokens):
        return ""
    spelled = "".join("in" if token.text == "∈" else token.text for token in tokens)
    return KINDS.get(spelled) or KINDS.get(spelled.lower(), "")
